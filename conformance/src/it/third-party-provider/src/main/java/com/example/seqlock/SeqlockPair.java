package com.example.seqlock;

import io.gcas.api.Comparison;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Predicate;

/** Writers take a lock. A reader takes it only if a writer got in its way. */
final class SeqlockPair implements PairGcas {
  private final StampedLock lock = new StampedLock();
  private long high;
  private long low;

  SeqlockPair(long first, long second) {
    set(first, second);
  }

  /** Writes if the condition holds, and returns the value that it was tested on. */
  private LongPair exchangeIf(Predicate<LongPair> condition, long first, long second) {
    long stamp = lock.writeLock();
    try {
      LongPair current = new LongPair(high, low);
      if (condition.test(current)) {
        high = first;
        low = second;
      }
      return current;
    } finally {
      lock.unlockWrite(stamp);
    }
  }

  @Override
  public LongPair get() {
    long stamp = lock.tryOptimisticRead();
    LongPair seen = new LongPair(high, low);
    return lock.validate(stamp) ? seen : exchangeIf(current -> false, 0, 0);
  }

  @Override
  public void set(long first, long second) {
    exchangeIf(current -> true, first, second);
  }

  @Override
  public boolean compareFirstAndSet(Comparison comparison, long probe, long first, long second) {
    Predicate<LongPair> condition = current -> comparison.test(current.first(), probe);
    return condition.test(exchangeIf(condition, first, second));
  }

  @Override
  public boolean compareAndSet(
      Comparison comparison, long probeFirst, long probeSecond, long first, long second) {
    Predicate<LongPair> condition = lexicographic(comparison, probeFirst, probeSecond);
    return condition.test(exchangeIf(condition, first, second));
  }

  @Override
  public LongPair compareAndExchange(
      Comparison comparison, long probeFirst, long probeSecond, long first, long second) {
    return exchangeIf(lexicographic(comparison, probeFirst, probeSecond), first, second);
  }

  private static Predicate<LongPair> lexicographic(Comparison comparison, long first, long second) {
    return current ->
        current.first() == first
            ? comparison.test(current.second(), second)
            : comparison.test(current.first(), first);
  }

  @Override
  public Progress progress() {
    return Progress.BLOCKING;
  }
}
