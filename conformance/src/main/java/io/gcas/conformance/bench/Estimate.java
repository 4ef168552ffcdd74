package io.gcas.conformance.bench;

/** A figure and the half-width of its 99.9% confidence interval, which is NaN if it is unknown. */
public record Estimate(double mean, double error) {
  public double low() {
    return mean - error;
  }

  public double high() {
    return mean + error;
  }
}
