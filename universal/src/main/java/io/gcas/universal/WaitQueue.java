package io.gcas.universal;

import io.gcas.api.Gcas;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;

/**
 * The threads that are parked until the state changes.
 *
 * <p>Only the first waiter watches the state, so an updater wakes at most one thread. Each of the
 * others watches the waiter ahead of it, and whoever leaves, for any reason, wakes the one behind.
 * A waiter looks at the state again after it has joined, and a snapshot never comes back. So if any
 * waiter's snapshot has been replaced, so have those of all ahead of it, and the wake-up gets
 * there.
 *
 * <p>This is a CLH queue with timeouts: a waiter that leaves just marks its node, and the one
 * behind skips it. Each node is skipped once.
 */
final class WaitQueue {
  /** How soon the first waiter notices a swap whose thread stopped before it could wake anyone. */
  private static final long POLL_NANOS = 10_000_000;

  private static final VarHandle LAST = Handles.field(MethodHandles.lookup(), "last", Waiter.class);

  static final class Waiter {
    /** Null once it has left. */
    volatile Thread thread = Thread.currentThread();

    /** Null if it has none. Only its own thread sets it: to join, and to skip those that left. */
    volatile Waiter ahead;

    /** Set by that waiter before it looks whether this one has left. */
    volatile Waiter behind;
  }

  /** Null while nobody waits. */
  private volatile Waiter last;

  boolean hasWaiters() {
    return last != null;
  }

  /**
   * Parks until the cell no longer holds a snapshot, the thread is interrupted, or the time is up.
   */
  void parkWhile(Gcas<Object> cell, Snapshot seen, Object blocker, long timeout) {
    long start = System.nanoTime();
    Waiter me = new Waiter();
    try {
      me.ahead = (Waiter) LAST.getAndSet(this, me);
      for (long left = timeout; left > 0; left = timeout - (System.nanoTime() - start)) {
        Waiter ahead = skipThoseThatLeft(me);
        if (ahead == null) {
          seen.watcher = me.thread;
        } else {
          ahead.behind = me;
        }
        if (cell.get() != seen || Thread.currentThread().isInterrupted()) {
          return;
        }
        // These looks come last, since a provider's get may park and use up a wake-up.
        if (ahead == null && seen.expiring) {
          LockSupport.parkNanos(blocker, Math.min(left, POLL_NANOS));
        } else if (ahead == null || ahead.thread != null) {
          parkFor(blocker, timeout == Waiting.FOR_EVER ? timeout : left);
        }
      }
    } finally {
      if (seen.watcher == me.thread) {
        seen.watcher = null;
      }
      me.thread = null;
      leave(me);
    }
  }

  private static Waiter skipThoseThatLeft(Waiter me) {
    Waiter ahead = me.ahead;
    while (ahead != null && ahead.thread == null) {
      ahead = ahead.ahead;
      me.ahead = ahead;
    }
    return ahead;
  }

  private static void parkFor(Object blocker, long nanos) {
    if (nanos == Waiting.FOR_EVER) {
      LockSupport.park(blocker);
    } else {
      LockSupport.parkNanos(blocker, nanos);
    }
  }

  private void leave(Waiter me) {
    Waiter behind = me.behind;
    if (behind != null) {
      LockSupport.unpark(behind.thread);
      me.behind = null;
    }
    for (Waiter end = last; end != null && end.thread == null; end = last) {
      LAST.compareAndSet(this, end, end.ahead); // Nobody is behind it to skip it.
    }
  }
}
