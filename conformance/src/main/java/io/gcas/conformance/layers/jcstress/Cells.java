package io.gcas.conformance.layers.jcstress;

import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.conformance.fork.ProviderUnderTest;
import io.gcas.conformance.model.Kind;
import java.util.Arrays;

/**
 * Where the tests get their cells. A JVM tests one kind only: if calls had several targets, the
 * compiler would not inline the provider, and so could not reorder it.
 */
final class Cells {
  /** The system property that names the kind. */
  private static final String PROPERTY = "gcas.conformance.kind";

  private Cells() {}

  /** Holds the kind, which is read on first use so that listing the tests needs no property. */
  private static final class Chosen {
    static final Kind KIND = named(System.getProperty(PROPERTY, Kind.PAIR.name()));

    private static Kind named(String name) {
      return Arrays.stream(Kind.values())
          .filter(kind -> kind.name().equals(name))
          .findAny()
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      PROPERTY + " is \"" + name + "\". Give GCAS, KEYED, PAIR or UNIVERSAL."));
    }
  }

  static String flag(Kind kind) {
    return "-D" + PROPERTY + "=" + kind.name();
  }

  static PairGcas newCell() {
    return Chosen.KIND.newCell(ProviderUnderTest.get(), new LongPair(0, 0));
  }
}
