package io.gcas.conformance.bench;

import io.gcas.conformance.bench.jmh.Window;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/** A quantity that is read from the measured iterations of one JVM. */
public enum Metric {
  /** The median rate of the iterations, which ignores those that other work disturbed most. */
  THROUGHPUT("throughput", "ops/us", Double.NaN),
  PROCESSORS("busy processors", "processors", Double.NaN),
  BYTES("allocation", "B/op", Double.NaN),
  /** The calls of the slowest thread, divided by the mean of all threads. */
  LEAST_SHARE("least share", "of equal", Double.NaN),
  P50("p50", "us", 50),
  P90("p90", "us", 90),
  P99("p99", "us", 99),
  P99_9("p99.9", "us", 99.9),
  LONGEST("longest", "us", 100);

  private final String label;
  private final String unit;
  private final double percentile;

  Metric(String label, String unit, double percentile) {
    this.label = label;
    this.unit = unit;
    this.percentile = percentile;
  }

  public String label() {
    return label;
  }

  public String unit() {
    return unit;
  }

  /** Returns the percentile of latency that this is, or NaN. */
  public double percentile() {
    return percentile;
  }

  public boolean isLatency() {
    return !Double.isNaN(percentile);
  }

  /** Returns a short heading for a column of values. */
  public String heading() {
    return switch (this) {
      case THROUGHPUT, PROCESSORS -> unit;
      case BYTES -> "bytes/op";
      case LEAST_SHARE -> label;
      default -> label + " " + unit;
    };
  }

  double of(List<Iteration> iterations) {
    return switch (this) {
      case THROUGHPUT ->
          iterations.stream()
              .map(Iteration::callsPerMicrosecond)
              .sorted()
              .toList()
              .get(iterations.size() / 2);
      case PROCESSORS ->
          sum(iterations, Iteration::processorNanos) / sum(iterations, Iteration::nanos);
      case BYTES -> // JMH itself allocates a fraction of a byte for each call.
          Math.rint(sum(iterations, Iteration::bytes) / sum(iterations, Iteration::calls));
      case LEAST_SHARE -> {
        DoubleSummaryStatistics threads =
            IntStream.range(0, iterations.get(0).counts().size())
                .mapToDouble(thread -> sum(iterations, each -> each.counts().get(thread)))
                .summaryStatistics();
        yield threads.getMin() / threads.getAverage();
      }
      case P50, P90, P99, P99_9, LONGEST -> {
        Histogram all = Window.newHistogram();
        iterations.forEach(iteration -> all.add(iteration.latencies()));
        yield all.getTotalCount() == 0 ? Double.NaN : all.getValueAtPercentile(percentile) / 1e3;
      }
    };
  }

  private static double sum(List<Iteration> iterations, ToDoubleFunction<Iteration> quantity) {
    return iterations.stream().mapToDouble(quantity).sum();
  }
}
