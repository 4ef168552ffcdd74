package io.gcas.universal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * A queue in which nobody depends on anybody. A thread waits until the one ahead has left, but no
 * longer than the leases of those ahead allow. The thread that leaves wakes the one behind, which
 * only saves it time. This is a CLH queue whose every wait has a deadline.
 *
 * <p>As a condition, a line holds while it is in use.
 */
final class Line implements BooleanSupplier {
  private static final VarHandle LAST = Handles.field(MethodHandles.lookup(), "last", Place.class);
  private static final VarHandle WAITING =
      Handles.field(MethodHandles.lookup(), "waiting", int.class);

  /** How a wait in line went. */
  enum Wait {
    /** Nobody was ahead. */
    NONE,
    /** The thread ahead has left. */
    SERVED,
    /** The thread ahead is still there, and its time is up. */
    IN_VAIN
  }

  /** One thread's place, which is used once. */
  static final class Place {
    /** Null once the thread has left. */
    private volatile Thread owner = Thread.currentThread();

    /** The thread behind, while it sleeps. */
    private volatile Thread follower;

    /** When the lease runs out. It is set before the lease. */
    private volatile long due;

    /** Zero until the thread has begun its work. */
    private volatile long lease;

    /** Starts the lease. The follower wakes up to set its deadline by it. */
    void begin(long nanos) {
      due = System.nanoTime() + nanos;
      lease = nanos;
      LockSupport.unpark(follower);
    }

    /** Returns a condition with which the owner can let time pass in this place. */
    BooleanSupplier unchanged() {
      return new Unchanged(this, lease);
    }

    void leave() {
      owner = null;
      LockSupport.unpark(follower);
    }
  }

  /** Holds until the owner of a place leaves it or begins a new lease. */
  record Unchanged(Place place, long lease) implements BooleanSupplier {
    @Override
    public boolean getAsBoolean() {
      return place.owner != null && place.lease == lease;
    }
  }

  private final long shortLease;
  private final long longestSpin;

  /** Null while the line is not in use. */
  private volatile Place last;

  /** The number of threads that are waiting to reach the front. */
  @SuppressWarnings("UnusedVariable") // Only its VarHandle reads it.
  private volatile int waiting;

  /** The lease of the latest thread to reach the front. Waiters assume that of all ahead. */
  private volatile long pace;

  /**
   * @param shortLease nobody sleeps behind leases of up to this, and everybody spins for this long
   * @param longestSpin behind leases of up to this, a thread spins for this long before it sleeps
   */
  Line(long shortLease, long longestSpin) {
    this.shortLease = shortLease;
    this.longestSpin = longestSpin;
  }

  /**
   * Waits until the current thread is at the front. With n threads ahead that takes at most n + 1
   * leases. The thread must leave its place afterwards, even if this throws.
   */
  Wait join(Place mine, Object blocker) {
    Place ahead = (Place) LAST.getAndSet(this, mine);
    Thread owner = ahead != null ? ahead.owner : null;
    Wait wait = Wait.NONE;
    if (owner != null && owner != Thread.currentThread()) {
      int position = 1 + (int) WAITING.getAndAdd(this, 1);
      try {
        await(ahead, position, blocker);
      } finally {
        WAITING.getAndAdd(this, -1);
      }
      wait = ahead.owner == null ? Wait.SERVED : Wait.IN_VAIN;
    }
    return wait;
  }

  /** Called by the thread that has just reached the front, with the length of its lease. */
  void setPace(long lease) {
    pace = lease;
  }

  private void await(Place ahead, int position, Object blocker) {
    // While the one ahead has yet to begin, leases may grow. The wait then grows with them.
    long allowed = 0;
    for (long lease = Math.max(pace, shortLease); lease > 2 * allowed; lease = pace) {
      await(new Unchanged(ahead, 0), position * (lease - allowed), lease, blocker);
      allowed = lease;
    }
    long lease = ahead.lease;
    if (lease != 0) {
      long left = Math.min(ahead.due - System.nanoTime(), lease);
      await(new Unchanged(ahead, lease), left, lease, blocker);
    }
  }

  private void await(Unchanged ahead, long nanos, long lease, Object blocker) {
    long spin = Math.min(nanos, lease <= longestSpin ? longestSpin : shortLease);
    if (Spin.whileTrue(ahead, spin) && nanos > spin && lease > shortLease) {
      Place place = ahead.place();
      place.follower = Thread.currentThread();
      try {
        Spin.whileTrue(ahead, nanos - spin, blocker);
      } finally {
        place.follower = null;
      }
    }
  }

  boolean isInUse() {
    return last != null;
  }

  @Override
  public boolean getAsBoolean() {
    return isInUse();
  }

  /** Tells whether the last to join has left. */
  boolean isIdle() {
    Place end = last;
    return end == null || end.owner == null;
  }

  boolean endsWith(Place place) {
    return last == place;
  }

  /** Ends the use of the line, unless somebody is in it. */
  void putAwayIfIdle() {
    Place end = last;
    if (end != null && end.owner == null) {
      LAST.compareAndSet(this, end, null);
    }
  }
}
