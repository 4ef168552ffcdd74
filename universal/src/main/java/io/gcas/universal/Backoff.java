package io.gcas.universal;

import io.gcas.api.Gcas;

/**
 * Tells whether another thread is <i>streaming</i>, that is, updating back to back, and waits while
 * it does. Every wait is a bounded spin: nobody has to wake the waiter, so nobody can fail to.
 */
final class Backoff {
  /** A turn is these pauses, each followed by a sample of the rival's pace. */
  private static final long[] PAUSE_NANOS = {1_000, 10_000, 70_000};

  private static final long SAMPLE_NANOS = 3_000;

  /** Updates closer together than this gain less from a second core than its cache misses cost. */
  private static final long STREAM_NANOS = 150;

  private static final int GLANCES = 2;
  private static final int SPINS_PER_GLANCE = 3;
  private static final int SPINS_PER_CLOCK_READ = 8;

  private final Gcas<Object> state;
  private final Traffic traffic;

  Backoff(Gcas<Object> state, Traffic traffic) {
    this.state = state;
    this.traffic = traffic;
  }

  /** A quick guess: has the state changed at each glance? */
  boolean rivalIsStreaming() {
    Object seen = state.get();
    for (int i = 0; i < GLANCES; i++) {
      spin(SPINS_PER_GLANCE);
      Object now = state.get();
      if (now == seen) {
        return false;
      }
      seen = now;
    }
    return true;
  }

  /** Waits while a rival streams, for at most one turn. Returns whether it used the whole turn. */
  boolean sitOutTurn() {
    for (long nanos : PAUSE_NANOS) {
      pause(nanos);
      if (sampleWrites() < SAMPLE_NANOS / STREAM_NANOS) {
        return false;
      }
    }
    return true;
  }

  private int sampleWrites() {
    traffic.addWatchers(1);
    try {
      int before = traffic.writes();
      pause(SAMPLE_NANOS);
      return traffic.writes() - before;
    } finally {
      traffic.addWatchers(-1);
    }
  }

  /** The count bounds the loop even if the clock stands still. */
  private static void pause(long nanos) {
    long start = System.nanoTime();
    for (long reads = 0; reads < nanos && System.nanoTime() - start < nanos; reads++) {
      spin(SPINS_PER_CLOCK_READ);
    }
  }

  private static void spin(int times) {
    for (int i = 0; i < times; i++) {
      Thread.onSpinWait();
    }
  }
}
