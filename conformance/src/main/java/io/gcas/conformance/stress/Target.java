package io.gcas.conformance.stress;

import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.conformance.cell.CellKind;
import io.gcas.conformance.fork.ProviderUnderTest;

/** Where the tests get their cells. jcstress constructs a test with no arguments, hence statics. */
final class Target {
  private static final LongPair ZERO = new LongPair(0, 0);

  private static volatile CellKind kind = CellKind.PAIR;

  private Target() {}

  static void select(CellKind next) {
    kind = next;
  }

  static PairGcas newCell() {
    return kind.newCell(ProviderUnderTest.get(), ZERO);
  }
}
