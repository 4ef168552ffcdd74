package io.gcas.universal;

import io.gcas.api.Gcas;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Predicate;

/** Waits for a state that satisfies a condition: spins for a moment, and then sleeps. */
final class Waiting {
  static final long FOR_EVER = Long.MAX_VALUE;

  /** About what it costs to park and to be woken. */
  private static final long SPIN_NANOS = Spin.PROCESSORS > 1 ? 10_000 : 0;

  /**
   * Beside a stream of updates that are of no use to it, a waiter looks no more often than this.
   */
  private static final long NAP_NANOS = 50_000;

  private Waiting() {}

  /**
   * Returns the first result that is not null, or null once {@code timeout} has passed.
   *
   * @param attempt is called whenever the condition has held
   */
  static <S, R> Transition<S, R> until(
      Universal<S> object,
      Predicate<? super S> condition,
      long timeout,
      Function<S, Transition<S, R>> attempt)
      throws InterruptedException {
    Gcas<Object> cell = object.state;
    long start = 0;
    long nextSleep = SPIN_NANOS;
    for (boolean first = true; !Thread.interrupted(); first = false) {
      Object seen = cell.get();
      S state = Snapshot.stateIn(seen);
      boolean held = condition.test(state);
      Transition<S, R> result = held ? attempt.apply(state) : null;
      if (result != null) {
        return result;
      }
      long now = System.nanoTime();
      start = first ? now : start;
      long waited = now - start;
      if (waited >= timeout) {
        tidy(object);
        return null;
      }
      if (held) {
        continue; // Another thread was quicker.
      }
      if (waited < SPIN_NANOS) {
        Spin.whileHolds(cell, seen, SPIN_NANOS - waited);
      } else if (waited < nextSleep) {
        LockSupport.parkNanos(object, Math.min(nextSleep, timeout) - waited);
      } else {
        nextSleep = waited + NAP_NANOS;
        sleep(cell, seen, timeout == FOR_EVER ? FOR_EVER : timeout - waited);
      }
    }
    tidy(object);
    throw new InterruptedException();
  }

  /** Saturates, so a timeout of centuries is one of {@link #FOR_EVER}. */
  static long nanos(Duration timeout) {
    return TimeUnit.NANOSECONDS.convert(Objects.requireNonNull(timeout, "timeout"));
  }

  static <T> T inTime(T result, Duration timeout) throws TimeoutException {
    if (result == null) {
      throw new TimeoutException("The condition did not hold within " + timeout);
    }
    return result;
  }

  private static void sleep(Gcas<Object> cell, Object seen, long nanos) {
    Snapshot bed = seen instanceof Snapshot snapshot ? snapshot : new Snapshot(seen);
    if (bed == seen || Snapshot.swap(cell, seen, bed)) {
      bed.sleepIn(cell, nanos);
    }
  }

  /**
   * Takes away a snapshot that was made only to be slept on. Like the fast path, it reads the state
   * before it looks for announcements.
   */
  private static void tidy(Universal<?> object) {
    if (object.state.get() instanceof Snapshot bed
        && !bed.hasSleepers()
        && !object.hasContended()) {
      Snapshot.swap(object.state, bed, Snapshot.bare(Snapshot.stateIn(bed)));
    }
  }
}
