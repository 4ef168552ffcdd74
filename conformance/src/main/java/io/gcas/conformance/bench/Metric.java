package io.gcas.conformance.bench;

import java.util.List;

/** A quantity that the iterations of a benchmark yield. */
public enum Metric {
  THROUGHPUT("throughput", "ops/us"),
  BYTES("allocation", "B/op"),
  /** What the thread that did least did, where 1 is an equal share. */
  LEAST_SHARE("least share", "of equal"),
  P50("p50", "us"),
  P99("p99", "us"),
  P99_9("p99.9", "us");

  private final String label;
  private final String unit;

  Metric(String label, String unit) {
    this.label = label;
    this.unit = unit;
  }

  public String label() {
    return label;
  }

  public String unit() {
    return unit;
  }

  /** Returns a short heading for a column of values. */
  public String heading() {
    return switch (this) {
      case THROUGHPUT -> unit;
      case BYTES -> "bytes/op";
      case LEAST_SHARE -> label;
      default -> label + " " + unit;
    };
  }

  public boolean higherIsBetter() {
    return this == THROUGHPUT || this == LEAST_SHARE;
  }

  Statistic of(List<Iteration> iterations) {
    return switch (this) {
      case THROUGHPUT -> Statistic.mean(iterations.stream().map(Iteration::throughput).toList());
      case BYTES -> Statistic.mean(iterations.stream().map(Iteration::bytes).toList());
      case LEAST_SHARE -> Statistic.mean(iterations.stream().map(Iteration::leastShare).toList());
      case P50 -> percentile(50, iterations);
      case P99 -> percentile(99, iterations);
      case P99_9 -> percentile(99.9, iterations);
    };
  }

  private static Statistic percentile(double percent, List<Iteration> iterations) {
    return Statistic.percentile(percent, iterations.stream().map(Iteration::latencies).toList());
  }
}
