package io.gcas.conformance.bench;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.openjdk.jmh.util.ListStatistics;

/**
 * A figure from many iterations, and what it would be without each of them.
 *
 * <p>That is all the jackknife needs to give an interval, so one method serves a mean (where it
 * gives Student's interval), a percentile of pooled samples, and the ratio of two figures whose
 * iterations ran side by side. In a ratio, whatever slowed both iterations of a pair cancels out.
 */
record Statistic(double whole, List<Double> withoutEach) {
  static Statistic mean(List<Double> values) {
    double sum = values.stream().mapToDouble(Double::doubleValue).sum();
    return new Statistic(
        sum / values.size(),
        values.stream().map(value -> (sum - value) / (values.size() - 1)).toList());
  }

  /** Takes for each iteration how often each value was sampled, and pools them as JMH does. */
  static Statistic percentile(double percent, List<NavigableMap<Double, Long>> histograms) {
    NavigableMap<Double, Long> pool = new TreeMap<>();
    histograms.forEach(one -> one.forEach((value, count) -> pool.merge(value, count, Long::sum)));
    return new Statistic(
        percentile(percent, pool, new TreeMap<>()),
        histograms.stream().map(leftOut -> percentile(percent, pool, leftOut)).toList());
  }

  private static double percentile(
      double percent, NavigableMap<Double, Long> pool, NavigableMap<Double, Long> leftOut) {
    double remaining = (size(pool) - size(leftOut)) * percent / 100;
    for (var bin : pool.entrySet()) {
      long count = bin.getValue() - leftOut.getOrDefault(bin.getKey(), 0L);
      remaining -= count;
      if (count > 0 && remaining <= 0) {
        return bin.getKey();
      }
    }
    return Double.NaN;
  }

  private static long size(NavigableMap<Double, Long> histogram) {
    return histogram.values().stream().mapToLong(Long::longValue).sum();
  }

  /** Returns the logarithm of this figure over another, whose iterations pair up with these. */
  Statistic logRatioTo(Statistic other) {
    return new Statistic(
        Math.log(whole / other.whole),
        IntStream.range(0, withoutEach.size())
            .mapToObj(i -> Math.log(withoutEach.get(i) / other.withoutEach.get(i)))
            .toList());
  }

  /** Returns the half-width of the confidence interval. */
  double error(double confidence) {
    ListStatistics pseudoValues = new ListStatistics();
    int n = withoutEach.size();
    withoutEach.forEach(without -> pseudoValues.addValue(n * whole - (n - 1) * without));
    return pseudoValues.getMeanErrorAt(confidence);
  }
}
