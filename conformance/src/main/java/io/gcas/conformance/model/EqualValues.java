package io.gcas.conformance.model;

import io.gcas.api.Comparison;
import io.gcas.api.GcasProvider;
import io.gcas.api.LongPair;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.Function;

/**
 * The references of one object, chosen to mislead a provider. The same value always has the same
 * reference, zero is null, and all the other references are {@code equals}.
 */
public final class EqualValues {
  private final class Box {
    private final LongPair value;

    Box(LongPair value) {
      this.value = value;
    }

    @Override
    public boolean equals(Object other) {
      if (other != this && other instanceof Box) {
        hasMisled = true;
      }
      return other instanceof Box;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  private static final LongPair ZERO = new LongPair(0, 0);
  private static final Function<Comparison, BiPredicate<Box, Box>> COMPARATORS =
      GcasView.comparatorsOf(EqualValues::unbox);

  private final Map<LongPair, Box> boxes = new ConcurrentHashMap<>();
  private volatile boolean hasMisled;

  /**
   * Acts as {@link Kind#newObject}, with such references wherever the kind holds any. A {@code
   * Gcas} that is made here also takes calls whose comparators throw.
   */
  public TestObject newObject(Kind kind, GcasProvider provider, LongPair initial) {
    return switch (kind) {
      case GCAS -> {
        GcasView<Box> view =
            new GcasView<>(
                provider.newCell(box(initial)), this::box, EqualValues::unbox, COMPARATORS);
        yield call -> call.makeOn(call.thrown() == null ? view : view.throwing(call.thrown()));
      }
      case KEYED ->
          TestObject.of(
              new KeyedView<>(
                  provider.newKeyedCell(initial.first(), boxWord(initial.second())),
                  this::boxWord,
                  box -> unbox(box).second()));
      default -> kind.newObject(provider, initial);
    };
  }

  /** Returns a line for the report of a failure if the provider was misled, and else nothing. */
  public String remark() {
    return hasMisled
        ? "\nThe provider called equals on two of these values. All but zero are equals, though"
            + " they are not the same object."
        : "";
  }

  private Box box(LongPair value) {
    Box known = boxes.get(value);
    return known != null || value.equals(ZERO) ? known : boxes.computeIfAbsent(value, Box::new);
  }

  private Box boxWord(long word) {
    return box(new LongPair(0, word));
  }

  private static LongPair unbox(Box box) {
    return box == null ? ZERO : box.value;
  }
}
