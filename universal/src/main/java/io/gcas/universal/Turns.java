package io.gcas.universal;

/**
 * The timetable of the threads that have lost too often. Each books the next free turn and keeps
 * off the object until then, so they come back one at a time, in the order in which they left.
 *
 * <p>Only speed depends on it. Bookings may race, and one that is never cancelled just runs out.
 */
final class Turns {
  /** Threads beyond the processors are not running, and nobody should wait behind them. */
  private static final int MOST_WAITERS = Spin.PROCESSORS - 1;

  /** Long enough for a turn to pay for handing the object from one core to another. */
  private static final long LONGEST_WAIT = MOST_WAITERS == 0 ? 0 : 44_000L * Spin.PROCESSORS;

  private static final long TURN_NANOS = LONGEST_WAIT / Math.max(MOST_WAITERS, 1);

  private volatile long lastBooked = System.nanoTime();

  /** Returns how long to wait from {@code now}. */
  long book(long now) {
    long wait = Math.min(Math.max(lastBooked - now, 0) + TURN_NANOS, LONGEST_WAIT);
    lastBooked = now + wait;
    return wait;
  }

  /** Shortens the queue for those who book later. */
  void cancel() {
    long last = lastBooked;
    lastBooked = last - TURN_NANOS;
  }
}
