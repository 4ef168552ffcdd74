package io.gcas.conformance.scale;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.Comparison;
import io.gcas.api.FetchAndIncrement;
import io.gcas.api.GcasProvider;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.conformance.cell.CellKind;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;

/** One object of each kind, which many threads add to, and a count of what they were told. */
final class Shared {
  private final List<PairGcas> cells;
  private final FetchAndIncrement counter;

  /** The swaps of each cell that succeeded, and then the calls of the counter. */
  private final AtomicLongArray added = new AtomicLongArray(CellKind.cells().size() + 1);

  Shared(GcasProvider provider) {
    cells =
        CellKind.cells().stream().map(kind -> kind.newCell(provider, new LongPair(0, 0))).toList();
    counter = provider.newCounter(0);
  }

  /** Tries once to add one to each. */
  void add() {
    for (int i = 0; i < cells.size(); i++) {
      long n = cells.get(i).get().first();
      if (cells.get(i).compareAndSet(Comparison.EQUAL, n, n, n + 1, n + 1)) {
        added.incrementAndGet(i);
      }
    }
    counter.getAndIncrement();
    added.incrementAndGet(cells.size());
  }

  /** For when all threads have ended. */
  void verify() {
    for (int i = 0; i < cells.size(); i++) {
      assertThat(cells.get(i).get())
          .as("a shared %s, after %s increments", CellKind.cells().get(i), added.get(i))
          .isEqualTo(new LongPair(added.get(i), added.get(i)));
    }
    assertThat(counter.getAndIncrement()).as("a shared counter").isEqualTo(added.get(cells.size()));
  }
}
