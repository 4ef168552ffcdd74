package io.gcas.conformance.bench.jmh;

import java.util.TreeMap;

/** The immutable state that most benchmarks increment. */
public record Count(long value) {
  /** Returns a count of zero for each key below {@code keys}. */
  static TreeMap<Integer, Count> zeros(int keys) {
    TreeMap<Integer, Count> map = new TreeMap<>();
    for (int key = 0; key < keys; key++) {
      map.put(key, new Count(0));
    }
    return map;
  }

  public Count next() {
    return new Count(value + 1);
  }

  /** Returns the next count after keeping the calling thread busy for {@code nanos}. */
  public Count nextAfterSpinning(long nanos) {
    spin(nanos);
    return next();
  }

  static void spin(long nanos) {
    long start = System.nanoTime();
    while (System.nanoTime() - start < nanos) {
      Thread.onSpinWait();
    }
  }

  /**
   * Returns the next count after taking the calling thread off its processor for {@code millis}.
   */
  public Count nextAfterSleeping(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return next();
  }
}
