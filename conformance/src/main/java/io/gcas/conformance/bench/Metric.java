package io.gcas.conformance.bench;

/** A quantity that each iteration of a benchmark yields. */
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
      case THROUGHPUT, BYTES -> unit;
      case LEAST_SHARE -> label;
      default -> label + " " + unit;
    };
  }

  public boolean higherIsBetter() {
    return this == THROUGHPUT || this == LEAST_SHARE;
  }
}
