package io.gcas.conformance.cell;

import io.gcas.api.Comparison;
import io.gcas.api.Gcas;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;

/** A general cell whose value is a pair. Equal pairs are distinct objects. */
record GcasView(Gcas<LongPair> cell) implements PairGcas {
  @Override
  public LongPair get() {
    return cell.get();
  }

  @Override
  public void set(long first, long second) {
    cell.set(new LongPair(first, second));
  }

  @Override
  public boolean compareFirstAndSet(Comparison comparison, long probe, long first, long second) {
    throw new UnsupportedOperationException("Gcas has no compareFirstAndSet");
  }

  @Override
  public boolean compareAndSet(
      Comparison comparison, long probeFirst, long probeSecond, long first, long second) {
    return cell.compareAndSet(
        (current, probe) -> Order.holds(comparison, current, probe),
        new LongPair(probeFirst, probeSecond),
        new LongPair(first, second));
  }

  @Override
  public LongPair compareAndExchange(
      Comparison comparison, long probeFirst, long probeSecond, long first, long second) {
    return cell.compareAndExchange(
        (current, probe) -> Order.holds(comparison, current, probe),
        new LongPair(probeFirst, probeSecond),
        new LongPair(first, second));
  }

  @Override
  public Progress progress() {
    return cell.progress();
  }
}
