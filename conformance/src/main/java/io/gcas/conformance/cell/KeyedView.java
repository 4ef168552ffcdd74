package io.gcas.conformance.cell;

import io.gcas.api.Comparison;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;

/** A keyed cell whose key is the first word. The second word is never compared. */
record KeyedView(KeyedGcas<Long> cell) implements PairGcas {
  @Override
  public LongPair get() {
    return pair(cell.get());
  }

  @Override
  public void set(long key, long payload) {
    cell.set(key, payload);
  }

  @Override
  public boolean compareFirstAndSet(Comparison comparison, long probe, long key, long payload) {
    return cell.compareAndSet(comparison, probe, key, payload);
  }

  @Override
  public boolean compareAndSet(
      Comparison comparison, long probe, long ignored, long key, long payload) {
    return cell.compareAndSet(comparison, probe, key, payload);
  }

  @Override
  public LongPair compareAndExchange(
      Comparison comparison, long probe, long ignored, long key, long payload) {
    return pair(cell.compareAndExchange(comparison, probe, key, payload));
  }

  @Override
  public Progress progress() {
    return cell.progress();
  }

  private static LongPair pair(Keyed<Long> keyed) {
    if (keyed == null || keyed.payload() == null) {
      throw new AssertionError("the cell returned " + keyed + ", which was never written");
    }
    return new LongPair(keyed.key(), keyed.payload());
  }
}
