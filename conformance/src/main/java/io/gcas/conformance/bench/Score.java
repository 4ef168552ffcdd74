package io.gcas.conformance.bench;

import java.util.List;

/**
 * What was measured for one entry.
 *
 * @param forks for each JVM, in the order of the rounds, a value for each of the scenario's metrics
 */
public record Score(Entry entry, List<List<Double>> forks) {
  public String label() {
    return entry.contender().label();
  }

  /** Returns the value from each JVM. */
  public List<Double> values(Metric metric) {
    int index = entry.scenario().metrics().indexOf(metric);
    return forks.stream().map(fork -> fork.get(index)).toList();
  }

  public Estimate estimate(Metric metric) {
    return Estimate.of(values(metric));
  }

  public Estimate headline() {
    return estimate(entry.scenario().headline());
  }

  /** Compares this with another score of the same heat. A lower latency is a higher speed. */
  public Ratio speedOver(Score other) {
    Metric headline = entry.scenario().headline();
    return headline.higherIsBetter()
        ? Ratio.of(values(headline), other.values(headline))
        : Ratio.of(other.values(headline), values(headline));
  }
}
