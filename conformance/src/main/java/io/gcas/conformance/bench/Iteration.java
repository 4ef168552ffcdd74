package io.gcas.conformance.bench;

import io.gcas.conformance.bench.jmh.Window;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/**
 * What one iteration of a benchmark did.
 *
 * @param counts the calls of each observed thread
 * @param processorNanos the processor time of the whole JVM, or NaN if it was not read
 * @param bytes the bytes allocated, or NaN if the JVM cannot tell
 */
record Iteration(
    List<Long> counts, double nanos, double processorNanos, double bytes, Histogram latencies) {
  /**
   * Reads an iteration from its window, or from JMH if the window is empty. The smallest one-thread
   * benchmarks leave it empty, since counting would cost as much as the call.
   */
  static Iteration of(IterationResult result, Window window) {
    Result<?> perCall = result.getSecondaryResults().get("gc.alloc.rate.norm");
    double bytes =
        perCall == null ? Double.NaN : perCall.getScore() * result.getMetadata().getAllOps();
    if (window.counts().isEmpty()) {
      long calls = result.getMetadata().getMeasuredOps();
      double nanos = 1_000 * calls / result.getPrimaryResult().getScore();
      return new Iteration(List.of(calls), nanos, Double.NaN, bytes, window.latencies());
    }
    return new Iteration(
        window.counts(), window.nanos(), window.processorNanos(), bytes, window.latencies());
  }

  double calls() {
    return counts.stream().mapToLong(Long::longValue).sum();
  }

  /** Returns the rate. Zero calls count as half a call, so that a ratio of rates is finite. */
  double callsPerMicrosecond() {
    return 1_000 * Math.max(calls(), 0.5) / nanos;
  }
}
