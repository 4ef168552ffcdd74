package io.gcas.universal;

import io.gcas.api.Gcas;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One call's wait for a state that satisfies a condition: it spins for a moment, and then parks.
 *
 * @param blocker the user's object, which a thread dump names
 */
record Waiting<S>(Gcas<Object> cell, WaitQueue queue, Object blocker) {
  static final long FOR_EVER = Long.MAX_VALUE;

  /** About what it costs to park and to be woken. */
  private static final long SPIN_NANOS = Spin.PROCESSORS > 1 ? 10_000 : 0;

  /** Joining the queue disturbs a stream of updates, so a waiter does it no more often. */
  private static final long PAUSE_NANOS = 50_000;

  /**
   * Returns the first result that is not null, or null once {@code timeout} has passed.
   *
   * @param attempt is called whenever the condition has held
   */
  <R> Transition<S, R> until(
      Predicate<? super S> condition, long timeout, Function<S, Transition<S, R>> attempt)
      throws InterruptedException {
    long start = 0;
    long nextJoin = 0;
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
        return null;
      }
      if (held) {
        continue; // Another thread was quicker.
      }
      if (waited < SPIN_NANOS && !queue.hasWaiters()) {
        Spin.whileTrue(() -> cell.get() == seen, SPIN_NANOS - waited);
      } else if (waited < nextJoin) {
        LockSupport.parkNanos(blocker, Math.min(nextJoin, timeout) - waited);
      } else {
        nextJoin = waited + PAUSE_NANOS;
        join(seen, timeout == FOR_EVER ? FOR_EVER : timeout - waited);
      }
    }
    throw new InterruptedException();
  }

  /** Wraps a bare state, so that whoever replaces it looks for a waiter, and parks. */
  private void join(Object seen, long nanos) throws InterruptedException {
    Snapshot watched = seen instanceof Snapshot snapshot ? snapshot : new Snapshot(seen);
    if (watched != seen && !Snapshot.swap(cell, seen, watched)) {
      return;
    }
    Park park = new Park(this, watched, nanos);
    try {
      ForkJoinPool.managedBlock(park); // A pool makes up for the worker meanwhile.
    } catch (RejectedExecutionException poolIsFull) {
      park.block();
    }
  }

  /** A park in the form that a {@code ForkJoinPool} can make up for. */
  record Park(Waiting<?> waiting, Snapshot watched, long nanos)
      implements ForkJoinPool.ManagedBlocker {
    @Override
    public boolean block() {
      waiting.queue.parkWhile(waiting.cell, watched, waiting.blocker, nanos);
      return true;
    }

    @Override
    public boolean isReleasable() {
      return false;
    }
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
}
