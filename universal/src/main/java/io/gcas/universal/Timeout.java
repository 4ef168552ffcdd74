package io.gcas.universal;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * One call's time limit, which only its own thread uses. The time runs from the first question, so
 * a call that never waits reads no clock.
 */
final class Timeout {
  static final long FOR_EVER = Long.MAX_VALUE;

  /** No limit. All threads share it, since it never starts. */
  static final Timeout NONE = new Timeout(Duration.ofNanos(FOR_EVER));

  private final long nanos;
  private long start;
  private boolean hasStarted;

  /** Takes any duration. One that is too long to count in nanoseconds is no limit. */
  Timeout(Duration limit) {
    nanos = Math.max(TimeUnit.NANOSECONDS.convert(Objects.requireNonNull(limit, "timeout")), 0);
  }

  boolean isLimited() {
    return nanos != FOR_EVER;
  }

  /** Returns the nanoseconds that are left at a reading of the clock, or {@link #FOR_EVER}. */
  long left(long now) {
    if (!isLimited()) {
      return FOR_EVER;
    }
    if (!hasStarted) {
      hasStarted = true;
      start = now;
    }
    return nanos - Math.max(now - start, 0);
  }

  /** Returns the result of a wait, which is null if the time ran out. */
  static <T> T inTime(T result, Duration limit) throws TimeoutException {
    if (result == null) {
      throw new TimeoutException(
          "The condition did not hold within " + limit + ", or slow updates took up that time");
    }
    return result;
  }
}
