package io.gcas.conformance.layers.stepping;

import static io.gcas.api.Comparison.EQUAL;
import static io.gcas.api.Comparison.GREATER;
import static io.gcas.api.Comparison.LESS;
import static io.gcas.api.Comparison.NOT_EQUAL;

import io.gcas.api.Comparison;
import io.gcas.api.LongPair;
import io.gcas.conformance.model.BoundaryValues;
import io.gcas.conformance.model.Call;
import io.gcas.conformance.model.Call.Method;
import io.gcas.conformance.model.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The calls to stop on one kind of object, and what the adversary does while they are stopped.
 *
 * @param mainCalls the subset of the calls that also gets the costly schedules
 * @param interferences the adversary's brief actions; the first writes a new value in every turn
 */
record CallSet(
    Kind kind, List<Call> calls, List<Call> mainCalls, List<Interference> interferences) {
  /** What an object holds when an execution begins. */
  static final LongPair START = new LongPair(2, 2);

  private record Condition(Comparison comparison, LongPair probe) {}

  static final LongPair OTHER = new LongPair(4, 4);
  private static final LongPair UPDATE = new LongPair(-6, -6);
  private static final LongPair LOWEST = new LongPair(-9, -9);

  private static final List<Condition> MAIN_CONDITIONS =
      List.of(
          new Condition(GREATER, LOWEST), // holds whatever the adversary writes
          new Condition(EQUAL, START));

  private static final List<Condition> OTHER_CONDITIONS =
      List.of(
          new Condition(LESS, LOWEST), // never holds
          new Condition(LESS, new LongPair(START.first(), -9)), // fails by the second word
          new Condition(LESS, OTHER),
          new Condition(NOT_EQUAL, START),
          new Condition(EQUAL, OTHER),
          new Condition(EQUAL, new LongPair(START.first(), OTHER.second())), // a torn value
          new Condition(EQUAL, new LongPair(OTHER.first(), START.second())));

  /** The sequences of values that the adversary writes. Each maps a turn to its value. */
  private static final List<IntFunction<LongPair>> VALUES =
      List.of(
          CallSet::newSecond,
          turn -> new LongPair(2 + 2L * turn, 2 + 2L * turn),
          turn -> new LongPair(2 + turn, 2),
          turn -> START,
          CallSet::otherThenStart,
          turn -> UPDATE);

  /** Returns calls of every method of a kind, and interferences that use every method. */
  static CallSet of(Kind kind) {
    List<Call> main = new ArrayList<>();
    List<Interference> writes = new ArrayList<>();
    List<Interference> others = new ArrayList<>();
    for (Method method : kind.methods()) {
      if (!method.compares()) {
        main.add(Call.of(kind, method, UPDATE));
      }
      if (method.onlyReads()) {
        others.add((trace, turn) -> trace.call(Call.of(kind, method, START)));
      } else {
        VALUES.forEach(values -> writes.add(write(kind, method, values)));
      }
    }
    others.add((trace, turn) -> trace.call(trace.stoppedCall));
    main.addAll(swaps(kind, MAIN_CONDITIONS));
    return new CallSet(
        kind, concat(main, swaps(kind, OTHER_CONDITIONS)), main, concat(writes, others));
  }

  /** Returns only the two methods of a pair from which a PairBasedProvider builds its cells. */
  static CallSet ofDerivedCells() {
    Call second = Call.of(Kind.PAIR, Method.SECOND, START);
    Function<IntFunction<LongPair>, Interference> swap =
        values ->
            (trace, turn) -> {
              LongPair seen =
                  new LongPair(START.first(), trace.call(second) instanceof Long word ? word : 0);
              trace.call(
                  new Call(Kind.PAIR, Method.COMPARE_AND_SET, EQUAL, seen, values.apply(turn)));
            };
    List<Call> calls = List.of(second, Call.of(Kind.PAIR, Method.COMPARE_AND_SET, START));
    return new CallSet(
        Kind.PAIR,
        calls,
        calls,
        List.of(swap.apply(CallSet::newSecond), swap.apply(turn -> START)));
  }

  Interference winning() {
    return interferences.get(0);
  }

  /** Returns an interference that changes the value, and in its next turn restores it if it can. */
  Interference thereAndBack() {
    return write(kind, plainWrite(), CallSet::otherThenStart);
  }

  /**
   * Returns an interference that makes this many writes, or fewer if time runs out, and leaves a
   * new value. On a cell two values alternate, so the history needs only the last four writes.
   */
  Interference burst(int writes, long first, BooleanSupplier isLate) {
    List<Call> both =
        List.of(
            Call.of(kind, plainWrite(), new LongPair(first, 6)),
            Call.of(kind, plainWrite(), new LongPair(first, 4)));
    return (trace, turn) -> {
      int unrecorded = Math.max(0, writes - 4);
      trace.repeat(both, unrecorded, isLate);
      for (int i = unrecorded; i < writes; i++) {
        trace.call(both.get(i % 2));
      }
    };
  }

  Supplier<Call> randomCalls(SplittableRandom random) {
    LongSupplier few = BoundaryValues.few(random);
    LongSupplier words = () -> random.nextBoolean() ? few.getAsLong() : random.nextInt(4);
    return () -> Call.random(kind, random, words);
  }

  /** Returns calls that show what an execution has left behind, and that the object still works. */
  List<Call> afterwards() {
    Method last = kind.methods().get(kind.methods().size() - 1);
    return List.of(
        Call.read(kind), new Call(kind, last, NOT_EQUAL, LOWEST, LOWEST), Call.read(kind));
  }

  private Method plainWrite() {
    return kind == Kind.COUNTER ? Method.GET_AND_INCREMENT : Method.SET;
  }

  private static LongPair newSecond(int turn) {
    return new LongPair(2, 2 + turn);
  }

  private static LongPair otherThenStart(int turn) {
    return turn % 2 == 1 ? OTHER : START;
  }

  private static Interference write(Kind kind, Method method, IntFunction<LongPair> values) {
    return (trace, turn) -> {
      Object seen = method.compares() ? trace.call(Call.read(kind)) : START;
      LongPair probe = seen instanceof LongPair pair ? pair : START;
      trace.call(new Call(kind, method, EQUAL, probe, values.apply(turn)));
    };
  }

  private static List<Call> swaps(Kind kind, List<Condition> conditions) {
    List<Call> swaps = new ArrayList<>();
    for (Method method : kind.swaps()) {
      conditions.forEach(c -> swaps.add(new Call(kind, method, c.comparison, c.probe, UPDATE)));
    }
    return swaps;
  }

  private static <T> List<T> concat(List<T> one, List<T> other) {
    return Stream.concat(one.stream(), other.stream()).toList();
  }
}
