package io.gcas.locking;

import io.gcas.api.Comparison;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import java.util.Comparator;

/** A {@link LockedCell} whose comparator looks at the first word, or at both. */
final class LockedPair implements PairGcas {
  private static final Comparator<LongPair> BY_FIRST = Comparator.comparingLong(LongPair::first);
  private static final Comparator<LongPair> BY_BOTH = BY_FIRST.thenComparingLong(LongPair::second);

  private final LockedCell<LongPair> cell;

  LockedPair(long first, long second) {
    cell = new LockedCell<>(new LongPair(first, second));
  }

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
    return cell.compareAndSet(
        comparison.using(BY_FIRST), new LongPair(probe, 0), new LongPair(first, second));
  }

  @Override
  public boolean compareAndSet(
      Comparison comparison, long probeFirst, long probeSecond, long first, long second) {
    LongPair probe = new LongPair(probeFirst, probeSecond);
    return cell.compareAndSet(comparison.using(BY_BOTH), probe, new LongPair(first, second));
  }

  @Override
  public LongPair compareAndExchange(
      Comparison comparison, long probeFirst, long probeSecond, long first, long second) {
    LongPair probe = new LongPair(probeFirst, probeSecond);
    return cell.compareAndExchange(comparison.using(BY_BOTH), probe, new LongPair(first, second));
  }

  @Override
  public Progress progress() {
    return cell.progress();
  }

  @Override
  public String toString() {
    return String.valueOf(get());
  }
}
