package io.gcas.universal;

import io.gcas.api.Gcas;

/**
 * The waits of an update. Each is a spin, which nobody has to end and so nobody can fail to, and a
 * count bounds it even if the clock stands still.
 */
final class Spin {
  static final int PROCESSORS = Runtime.getRuntime().availableProcessors();

  private Spin() {}

  static void until(long deadline) {
    for (long left = deadline - System.nanoTime(); left > 0; ) {
      Thread.onSpinWait();
      left = Math.min(left - 1, deadline - System.nanoTime());
    }
  }

  /** Watches a cell for at most {@code nanos}. Returns whether it still holds what was seen. */
  static boolean whileHolds(Gcas<Object> cell, Object seen, long nanos) {
    if (nanos > 0 && PROCESSORS > 1) {
      long deadline = System.nanoTime() + nanos;
      for (long left = nanos; left > 0 && cell.get() == seen; ) {
        Thread.onSpinWait();
        left = Math.min(left - 1, deadline - System.nanoTime());
      }
    }
    return cell.get() == seen;
  }
}
