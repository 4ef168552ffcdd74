package io.gcas.universal;

import io.gcas.api.Gcas;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One call's wait for a state that satisfies a condition. It spins for a moment, and then parks in
 * a {@link WaitList}. In a wait with no timeout, the clock only chooses between spinning, napping
 * and parking.
 *
 * @param blocker the user's object, which a thread dump names
 */
record Waiting<S>(Gcas<Object> cell, Object blocker) {
  /** How long a waiter spins. That is about what it costs to park and to be woken. */
  private static final long SPIN_NANOS = Spin.PROCESSORS > 1 ? 10_000 : 0;

  /** One wait in this many spins this many times as long. */
  private static final int LONG_SPIN = 32;

  /**
   * The time that a waiter lets pass between two joins of a list. Each join slows a thread that
   * updates back to back, so the waiter naps in between.
   */
  static final long NAP_NANOS = 50_000;

  /**
   * Returns the first result of {@code attempt} that is not null, or null once {@code timeout} has
   * passed.
   *
   * @param attempt is called whenever the condition has held
   */
  <R> Transition<S, R> until(
      Predicate<? super S> condition, Timeout timeout, Function<S, Transition<S, R>> attempt)
      throws InterruptedException {
    long spin = 0;
    long spinEnd = 0;
    long joinedAt = 0;
    boolean mayNap = false;
    for (boolean first = true; !Thread.interrupted(); first = false) {
      Object seen = cell.get();
      S state = Snapshot.valueIn(seen);
      boolean held = condition.test(state);
      Transition<S, R> result = held ? attempt.apply(state) : null;
      if (result != null) {
        return result;
      }
      long now = System.nanoTime();
      if (first) {
        spin = spinNanos();
        spinEnd = now + spin;
      }
      long left = timeout.left(now);
      if (left <= 0) {
        return null;
      }
      if (held) {
        continue; // Another thread was quicker.
      }
      spin = Math.min(spin - 1, spinEnd - now);
      long sinceJoin = now - joinedAt;
      if (spin > 0) {
        spin = Spin.whileTrue(new Spin.Still(cell, seen), spin) ? 0 : spin;
      } else if (mayNap && sinceJoin > 0 && sinceJoin < NAP_NANOS) { // No nap on a stopped clock.
        mayNap = false;
        LockSupport.parkNanos(blocker, Math.min(NAP_NANOS - sinceJoin, left));
      } else {
        mayNap = true;
        joinedAt = now;
        sleepOn(Snapshot.wrap(cell, seen), timeout);
      }
    }
    throw new InterruptedException();
  }

  /**
   * Chooses how long to spin. If a wake-up outlasts the spin, two threads that answer each other
   * take turns to sleep. One long spin gets them out of that. A virtual thread is quick to wake.
   */
  private static long spinNanos() {
    boolean isLong =
        ThreadLocalRandom.current().nextInt(LONG_SPIN) == 0
            && !Spin.isVirtual(Thread.currentThread());
    return isLong ? LONG_SPIN * SPIN_NANOS : SPIN_NANOS;
  }

  /** Returns when the snapshot has ended, the thread is interrupted, or the time is up. */
  private void sleepOn(Snapshot watched, Timeout timeout) {
    if (watched == null) {
      return;
    }
    Roster.Node<Thread> node = new Roster.Node<>(Thread.currentThread());
    Park park = new Park(watched, blocker, timeout);
    watched.join(node);
    try {
      ForkJoinPool.managedBlock(park); // A pool may add a worker meanwhile.
    } catch (RejectedExecutionException | InterruptedException poolIsFullOrStopping) {
      park.block();
    } finally {
      node.member = null; // Unlike a call, this store works when the stack has overflowed.
      watched.leave(cell);
    }
  }

  /** A park as a managed blocker, so that a {@code ForkJoinPool} can replace the parked worker. */
  record Park(Snapshot watched, Object blocker, Timeout timeout)
      implements ForkJoinPool.ManagedBlocker {
    @Override
    public boolean block() {
      for (long left; !isReleasable() && (left = timeout.left(System.nanoTime())) > 0; ) {
        if (left == Timeout.FOR_EVER) {
          LockSupport.park(blocker);
        } else {
          LockSupport.parkNanos(blocker, left);
        }
      }
      return true;
    }

    @Override
    public boolean isReleasable() {
      return watched.hasEnded() || Thread.currentThread().isInterrupted();
    }
  }
}
