package io.gcas.conformance.model;

import io.gcas.api.GcasProvider;
import io.gcas.api.LongPair;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Makes objects that hold references chosen to mislead a provider. The same value always has the
 * same reference, zero is null, and two values that differ only in their lowest bit are equal but
 * distinct.
 */
public final class EqualValues {
  private record Box(LongPair value) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Box box
          && box.value.first() == value.first()
          && box.value.second() >> 1 == value.second() >> 1;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(value.first());
    }
  }

  private static final LongPair ZERO = new LongPair(0, 0);

  private final Map<LongPair, Box> boxes = new ConcurrentHashMap<>();

  private EqualValues() {}

  /** Acts as {@link Kind#newObject}, with such references wherever the kind holds any. */
  public static TestObject newObject(Kind kind, GcasProvider provider, LongPair initial) {
    EqualValues all = new EqualValues();
    return switch (kind) {
      case GCAS ->
          TestObject.of(
              new GcasView<>(provider.newCell(all.box(initial)), all::box, EqualValues::unbox));
      case KEYED ->
          TestObject.of(
              new KeyedView<>(
                  provider.newKeyedCell(initial.first(), all.boxWord(initial.second())),
                  all::boxWord,
                  box -> unbox(box).second()));
      default -> kind.newObject(provider, initial);
    };
  }

  private Box box(LongPair value) {
    Box known = boxes.get(value);
    return known != null || value.equals(ZERO) ? known : boxes.computeIfAbsent(value, Box::new);
  }

  private Box boxWord(long word) {
    return box(new LongPair(0, word));
  }

  private static LongPair unbox(Box box) {
    return box == null ? ZERO : box.value();
  }
}
