package io.gcas.universal;

import io.gcas.api.Gcas;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;

/**
 * The threads that sleep until one {@link Snapshot} is replaced. They hang on the snapshot, so an
 * object on which nobody waits spends neither a field nor a load on them.
 *
 * <p>An updater may stop for good just after its swap, so a wake-up that came only then could be
 * lost. It therefore <i>dooms</i> the snapshot first: it sets a flag and wakes everyone. A sleeper
 * lists itself before it reads that flag, so one of the two sees the other. On a doomed snapshot a
 * sleeper no longer counts on being woken, and looks for itself every few milliseconds.
 */
abstract class WaitSet {
  private static final long DOOMED_POLL_NANOS = 10_000_000;

  private static final VarHandle NEWEST =
      Handles.field(MethodHandles.lookup(), "newest", Sleeper.class);

  private static final class Sleeper {
    /** Null once the thread has left. */
    volatile Thread thread = Thread.currentThread();

    /** Changes only so as to skip those that have left. */
    volatile Sleeper older;
  }

  private volatile Sleeper newest;
  private volatile boolean doomed;

  /** Must precede every attempt to replace this snapshot. */
  final void doom() {
    doomed = true;
    wake();
  }

  final void wake() {
    for (Sleeper sleeper = newest; sleeper != null; sleeper = sleeper.older) {
      LockSupport.unpark(sleeper.thread);
    }
  }

  /**
   * Parks until the cell no longer holds this snapshot, the thread is interrupted, or the time is
   * up. {@code Long.MAX_VALUE} stands for no limit.
   */
  final void sleepIn(Gcas<Object> cell, long nanos) {
    long start = System.nanoTime();
    Sleeper me = new Sleeper();
    try {
      Sleeper older;
      do {
        older = newest;
        me.older = older;
      } while (!NEWEST.compareAndSet(this, older, me));
      for (long left = nanos; left > 0 && !Thread.currentThread().isInterrupted(); ) {
        if (cell.get() != this) {
          return;
        }
        boolean mustPoll = doomed; // Last, since a provider's get may park and use up a wake-up.
        if (mustPoll || nanos != Long.MAX_VALUE) {
          LockSupport.parkNanos(this, mustPoll ? Math.min(left, DOOMED_POLL_NANOS) : left);
        } else {
          LockSupport.park(this);
        }
        left = nanos - (System.nanoTime() - start);
      }
    } finally {
      me.thread = null;
    }
    sweep();
  }

  /** Unlinks those that have left. What a racing sweep links in again, the next one removes. */
  private void sweep() {
    Sleeper first = newest;
    while (first != null && first.thread == null) {
      NEWEST.compareAndSet(this, first, first.older);
      first = newest;
    }
    for (Sleeper kept = first; kept != null; ) {
      Sleeper next = kept.older;
      if (next != null && next.thread == null) {
        kept.older = next.older;
      } else {
        kept = next;
      }
    }
  }

  final boolean hasSleepers() {
    return newest != null;
  }
}
