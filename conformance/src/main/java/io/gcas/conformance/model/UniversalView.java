package io.gcas.conformance.model;

import io.gcas.api.Comparison;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import io.gcas.universal.Universal;

/** Presents a {@link Universal} whose state is a pair as a pair cell. */
record UniversalView(Universal<LongPair> object) implements PairGcas {
  @Override
  public LongPair get() {
    return object.get();
  }

  @Override
  public void set(long first, long second) {
    object.updateAndGet(current -> new LongPair(first, second));
  }

  @Override
  public boolean compareFirstAndSet(Comparison comparison, long probe, long first, long second) {
    throw new UnsupportedOperationException("Universal has no compareFirstAndSet");
  }

  @Override
  public boolean compareAndSet(
      Comparison comparison, long probeFirst, long probeSecond, long first, long second) {
    LongPair compared = compareAndExchange(comparison, probeFirst, probeSecond, first, second);
    return Comparisons.holds(comparison, compared, new LongPair(probeFirst, probeSecond));
  }

  @Override
  public LongPair compareAndExchange(
      Comparison comparison, long probeFirst, long probeSecond, long first, long second) {
    LongPair probe = new LongPair(probeFirst, probeSecond);
    return object.getAndUpdate(
        current ->
            Comparisons.holds(comparison, current, probe) ? new LongPair(first, second) : current);
  }

  @Override
  public Progress progress() {
    return object.progress();
  }
}
