package io.gcas.conformance.examples;

import io.gcas.api.Comparison;
import io.gcas.api.GcasProviders;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;

/** Keeps the value with the newest timestamp, in whatever order the values arrive. */
final class NewestWins<T> {
  private final KeyedGcas<T> cell;

  NewestWins(long timestamp, T initial) {
    cell = GcasProviders.getDefault().newKeyedCell(timestamp, initial);
  }

  /** Stores the value if it is the newest so far. Of equal timestamps, the first to come stays. */
  boolean offer(long timestamp, T value) {
    return cell.compareAndSet(Comparison.LESS, timestamp, timestamp, value);
  }

  Keyed<T> newest() {
    return cell.get();
  }
}
