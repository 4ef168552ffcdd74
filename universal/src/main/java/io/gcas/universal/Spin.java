package io.gcas.universal;

import io.gcas.api.Gcas;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * The only two ways in which this module makes an update wait, outside strict mode: it spins, or it
 * sleeps. Each wait has a deadline and needs nobody to end it, and a count bounds it even if the
 * clock stands still.
 *
 * <p>Do not rename either {@code whileTrue} method. Users list that name as an allowed blocking
 * call in tools such as BlockHound.
 */
final class Spin {
  static final int PROCESSORS = Runtime.getRuntime().availableProcessors();

  /** How long it takes to read the clock. On some virtual machines that is microseconds. */
  static final long CLOCK_NANOS = timeTheClock();

  /**
   * The most parks in a sleep. It allows for a stale permit, an interrupt and a spurious return.
   */
  private static final int MOST_PARKS = 4;

  /** Holds while a cell has the value that was seen. */
  record Still(Gcas<Object> cell, Object seen) implements BooleanSupplier {
    @Override
    public boolean getAsBoolean() {
      return cell.get() == seen;
    }
  }

  /** It is no lambda, since linking one would slow the first collision. */
  private static final BooleanSupplier ALWAYS =
      new BooleanSupplier() {
        @Override
        public boolean getAsBoolean() {
          return true;
        }
      };

  private Spin() {}

  /**
   * Spins for at most {@code nanos} while a condition holds, and returns whether it still does. On
   * one processor it does not wait, since nothing could change meanwhile.
   */
  static boolean whileTrue(BooleanSupplier condition, long nanos) {
    boolean holds = condition.getAsBoolean();
    if (holds && PROCESSORS > 1 && nanos > 0) {
      long deadline = System.nanoTime() + nanos;
      for (long left = nanos; holds && left > 0; holds = condition.getAsBoolean()) {
        Thread.onSpinWait();
        left = Math.min(left - 1, deadline - System.nanoTime());
      }
    }
    return holds;
  }

  /**
   * Sleeps for at most {@code nanos} while a condition holds, and returns whether it still does.
   * The thread keeps its interrupt status and its park permit. Nobody can tell whether a park has
   * used up a permit, so the thread is always given one at the end.
   */
  static boolean whileTrue(BooleanSupplier condition, long nanos, Object blocker) {
    long deadline = System.nanoTime() + nanos;
    boolean interrupted = false;
    try {
      long left = nanos;
      for (int parks = 0; parks < MOST_PARKS && left > 0 && condition.getAsBoolean(); parks++) {
        interrupted |= Thread.interrupted();
        LockSupport.parkNanos(blocker, left);
        left = Math.min(left, deadline - System.nanoTime());
      }
      return condition.getAsBoolean();
    } finally {
      LockSupport.unpark(Thread.currentThread());
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Spins for that long, and reads nothing shared meanwhile. */
  static void pause(long nanos) {
    whileTrue(ALWAYS, nanos);
  }

  /** Tells by its class whether a thread is virtual, since JDK 17 has no method for that. */
  static boolean isVirtual(Thread thread) {
    return thread.getClass().getName().equals("java.lang.VirtualThread");
  }

  private static long timeTheClock() {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 8; i++) {
      long start = System.nanoTime();
      least = Math.min(least, System.nanoTime() - start);
    }
    return Math.max(least, 0);
  }
}
