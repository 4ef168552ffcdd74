package io.gcas.conformance.cell;

import io.gcas.api.GcasProvider;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * References that mislead a provider. A value that comes back is the very same object, zero is
 * null, and two values that differ only in their lowest bit are equal but distinct.
 */
public final class Lookalikes {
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

  private Lookalikes() {}

  /** Acts as {@link CellKind#newCell}, with such references wherever the kind holds any. */
  public static PairGcas newCell(CellKind kind, GcasProvider provider, LongPair initial) {
    Lookalikes all = new Lookalikes();
    return switch (kind) {
      case GCAS -> new GcasView<>(provider.newCell(all.box(initial)), all::box, Lookalikes::unbox);
      case KEYED ->
          new KeyedView<>(
              provider.newKeyedCell(initial.first(), all.boxWord(initial.second())),
              all::boxWord,
              box -> unbox(box).second());
      default -> kind.newCell(provider, initial);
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
