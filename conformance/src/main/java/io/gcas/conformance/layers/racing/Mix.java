package io.gcas.conformance.layers.racing;

import io.gcas.api.Comparison;
import io.gcas.api.LongPair;
import io.gcas.conformance.model.Call;
import io.gcas.conformance.model.Call.Method;
import io.gcas.conformance.model.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The few calls that one thread makes in one batch of a race, and how it picks their operands.
 *
 * <p>A mix leaves most methods out. A race between two particular calls then comes up hundreds of
 * times in the batches that have both, and no third call wipes out its traces. Groce and others
 * call this swarm testing.
 */
record Mix(
    Kind kind,
    List<Choice> choices,
    Shape shape,
    Probe probe,
    boolean hasUniqueValues,
    Throwable thrown) {
  /** A method with a comparison, which it ignores if it takes none. */
  record Choice(Method method, Comparison comparison) {
    @Override
    public String toString() {
      return method + (method.compares() ? " with " + comparison : "");
    }
  }

  /** How the first words of a thread's updates follow each other. */
  enum Shape {
    TINY_RANGE,
    RISING,
    FALLING,
    ONE_FOR_EACH_CHOICE
  }

  /** What a swap compares the cell with. */
  enum Probe {
    UPDATE,
    NEXT_TO_UPDATE,
    LAST_SEEN,
    FAR_AWAY
  }

  private static final int MOST_CHOICES = 3;

  /** Draws a mix that can write. If {@code throwing}, its comparators throw where they refuse. */
  static Mix random(Kind kind, boolean throwing, SplittableRandom random) {
    List<Choice> choices = new ArrayList<>();
    for (int count = random.nextInt(1, MOST_CHOICES + 1); choices.size() < count; ) {
      Method method = any(kind.methods(), random);
      if (!choices.isEmpty() || !method.onlyReads()) {
        Comparison comparison = any(List.of(Comparison.values()), random);
        choices.add(new Choice(method, method.compares() ? comparison : Comparison.EQUAL));
      }
    }
    Shape shape = any(List.of(Shape.values()), random);
    Probe probe = any(List.of(Probe.values()), random);
    return new Mix(
        kind, choices, shape, probe, random.nextBoolean(), throwing ? anyThrowable(random) : null);
  }

  /** Draws one way to write a new value in each call. */
  static Mix writes(Kind kind, SplittableRandom random) {
    Method method = any(kind.methods().stream().filter(m -> !m.onlyReads()).toList(), random);
    List<Choice> choice = List.of(new Choice(method, Comparison.NOT_EQUAL));
    return new Mix(kind, choice, Shape.RISING, Probe.UPDATE, true, null);
  }

  /** Draws one way to read the whole value: by get, or by an exchange that is refused. */
  static Mix reads(Kind kind, SplittableRandom random) {
    Method method = random.nextInt(4) == 0 ? Method.COMPARE_AND_EXCHANGE : Method.GET;
    List<Choice> choice = List.of(new Choice(method, Comparison.EQUAL));
    return new Mix(kind, choice, Shape.FALLING, Probe.UPDATE, false, null);
  }

  private static Throwable anyThrowable(SplittableRandom random) {
    String message = "thrown by a comparator";
    return switch (random.nextInt(4)) {
      case 0 -> new Error(message);
      case 1 -> new ArithmeticException(message);
      case 2 -> new StackOverflowError(message);
      default -> new IOException(message);
    };
  }

  static <T> T any(List<T> all, SplittableRandom random) {
    return all.get(random.nextInt(all.size()));
  }

  /**
   * Returns a thread's next call. Its operands lie around the initial value of the object.
   *
   * @param index how many calls the thread has made
   * @param serial a number that no other call of the batch has
   * @param seen what the thread last read or wrote
   */
  Call next(SplittableRandom random, LongPair initial, int index, int serial, LongPair seen) {
    int chosen = random.nextInt(choices.size());
    long first =
        initial.first()
            + switch (shape) {
              case TINY_RANGE -> random.nextInt(-1, 2);
              case RISING -> index;
              case FALLING -> -index;
              case ONE_FOR_EACH_CHOICE -> chosen;
            };
    LongPair update = new LongPair(first, initial.second() + (hasUniqueValues ? serial : 0));
    long side = random.nextBoolean() ? 1 : -1;
    LongPair compared =
        switch (probe) {
          case UPDATE -> update;
          case NEXT_TO_UPDATE -> new LongPair(first + side, update.second());
          case LAST_SEEN -> seen;
          case FAR_AWAY -> new LongPair(first + 1_000 * side, update.second());
        };
    Choice choice = choices.get(chosen);
    return new Call(kind, choice.method, choice.comparison, compared, update, thrown);
  }
}
