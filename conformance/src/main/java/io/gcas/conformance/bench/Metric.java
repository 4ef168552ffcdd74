package io.gcas.conformance.bench;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/** A quantity that an iteration of a benchmark yields. */
public enum Metric {
  THROUGHPUT("throughput", "ops/us"),
  BYTES("allocation", "B/op"),
  /** What the thread that did least did, where 1 is an equal share. */
  LEAST_SHARE("least share", "of equal"),
  P50("p50", "us"),
  P90("p90", "us"),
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

  /** Returns the percentile that this is, or NaN. */
  public double percentile() {
    return name().startsWith("P") ? Double.parseDouble(label.substring(1)) : Double.NaN;
  }

  /** Takes the name of the one method to read, if the threads have different roles. */
  double of(IterationResult iteration, Optional<String> role) {
    Result<?> result =
        role.isPresent()
            ? iteration.getSecondaryResults().get(role.get())
            : iteration.getPrimaryResult();
    return switch (this) {
      case THROUGHPUT -> Math.min(result.getScore(), callsPerMicrosecond(iteration));
      case BYTES -> {
        Result<?> bytes = iteration.getSecondaryResults().get("gc.alloc.rate.norm");
        yield bytes == null ? Double.NaN : Math.rint(bytes.getScore()); // JMH adds a fraction.
      }
      case LEAST_SHARE -> {
        DoubleSummaryStatistics threads = new DoubleSummaryStatistics();
        for (Result<?> thread : iteration.getRawPrimaryResults()) {
          threads.accept(thread.getScore());
        }
        yield threads.getMin() / threads.getAverage();
      }
      case P50, P90, P99, P99_9 -> result.getStatistics().getPercentile(percentile());
    };
  }

  /** JMH adds up the threads' rates, which is too much if one joined late for a few quick calls. */
  private static double callsPerMicrosecond(IterationResult iteration) {
    return (double) iteration.getMetadata().getMeasuredOps()
        / iteration.getParams().getTime().convertTo(TimeUnit.MICROSECONDS);
  }
}
