package io.gcas.conformance.bench;

import java.util.ArrayList;
import java.util.List;

/**
 * Decides when a benchmark has warmed up. That is when the compiler has rested through several
 * iterations in a row, and those iterations are the measurement.
 */
final class SteadyState {
  /** Compilation for less than this share of an iteration is JMH's own, or too small to matter. */
  private static final double RESTING = 0.2;

  private final int needed;
  private final long deadline;
  private final List<Iteration> iterations = new ArrayList<>();
  private int restful;

  /** Takes the time, by {@link System#nanoTime}, after which it waits for the compiler no more. */
  SteadyState(int needed, long deadline) {
    this.needed = needed;
    this.deadline = deadline;
  }

  /**
   * Takes an iteration with the time spent compiling for it, and returns whether it is the last.
   */
  boolean add(Iteration iteration, long compiledMillis, long now) {
    iterations.add(iteration);
    restful = 1e6 * compiledMillis < RESTING * iteration.nanos() ? restful + 1 : 0;
    return isReached() || (iterations.size() >= needed && now - deadline > 0);
  }

  boolean isReached() {
    return restful >= needed;
  }

  List<Iteration> measured() {
    return iterations.subList(iterations.size() - needed, iterations.size());
  }
}
