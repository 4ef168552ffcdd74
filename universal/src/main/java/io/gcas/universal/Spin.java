package io.gcas.universal;

import java.util.function.BooleanSupplier;

/**
 * The only way in which an update waits. Nobody has to end a spin, so nobody can fail to, and a
 * count bounds it even if the clock stands still.
 */
final class Spin {
  static final int PROCESSORS = Runtime.getRuntime().availableProcessors();

  private Spin() {}

  static void until(long deadline) {
    whileTrue(() -> true, deadline - System.nanoTime());
  }

  /**
   * Waits for at most {@code nanos} while a condition holds, and returns whether it still does. On
   * one processor it does not wait, since nothing could change meanwhile.
   */
  static boolean whileTrue(BooleanSupplier condition, long nanos) {
    boolean holds = condition.getAsBoolean();
    if (holds && PROCESSORS > 1) {
      long deadline = System.nanoTime() + nanos;
      for (long left = nanos; holds && left > 0; holds = condition.getAsBoolean()) {
        Thread.onSpinWait();
        left = Math.min(left - 1, deadline - System.nanoTime());
      }
    }
    return holds;
  }
}
