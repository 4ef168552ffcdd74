package io.gcas.conformance.bench.jmh;

import java.util.Optional;

/**
 * Keeps a processor busy with arithmetic. A loop on the clock would not do, because it would count
 * the time in which its thread has no processor as work done.
 */
public final class Work {
  /** The property by which the kit gives all its JVMs the same amount of work. */
  public static final String PROPERTY = "gcas.bench.stepsPerMicrosecond";

  /** The speed of this machine, measured here unless the property gives it. */
  public static final long STEPS_PER_MICROSECOND =
      Optional.ofNullable(Long.getLong(PROPERTY)).orElseGet(Work::calibrate);

  private Work() {}

  public static long steps(long nanos) {
    return nanos * STEPS_PER_MICROSECOND / 1_000;
  }

  /** Does the steps. Each needs the result of the last, so no compiler can speed them up. */
  public static void run(long steps) {
    long value = steps;
    for (long i = 0; i < steps; i++) {
      value = value * 0x2545F4914F6CDD1DL + (value >>> 31);
    }
    if (value == -1) {
      Thread.onSpinWait(); // The compiler must not find the result unused.
    }
  }

  /** Measures the steps per microsecond, from the fastest of many tries. */
  private static long calibrate() {
    long steps = 100_000;
    long best = Long.MAX_VALUE;
    for (int i = 0; i < 500; i++) {
      long start = System.nanoTime();
      run(steps);
      best = Math.min(best, System.nanoTime() - start);
    }
    return Math.max(1, 1_000 * steps / Math.max(best, 1));
  }
}
