package io.gcas.conformance.bench;

import java.util.List;
import org.openjdk.jmh.util.ListStatistics;

/** A mean and the half-width of its 99.9% confidence interval, which is NaN if it is unknown. */
public record Estimate(double mean, double error) {
  static Estimate of(List<Double> iterations) {
    ListStatistics statistics = new ListStatistics();
    iterations.forEach(statistics::addValue);
    return new Estimate(statistics.getMean(), statistics.getMeanErrorAt(0.999));
  }

  public double low() {
    return mean - error;
  }

  public double high() {
    return mean + error;
  }

  /** Tells whether the whole of this interval lies above the whole of the other. */
  boolean isClearlyAbove(Estimate other) {
    return low() > other.high();
  }
}
