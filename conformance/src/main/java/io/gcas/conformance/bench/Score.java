package io.gcas.conformance.bench;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What was measured for one case.
 *
 * @param forks for each JVM, in the order of the rounds, a value for each of the scenario's metrics
 * @param isSteady whether the compiler came to rest in every JVM
 */
public record Score(Case subject, List<List<Double>> forks, boolean isSteady) {
  /** Returns this score with the values of later rounds added. */
  public Score followedBy(Score later) {
    List<List<Double>> all = Stream.concat(forks.stream(), later.forks.stream()).toList();
    return new Score(subject, all, isSteady && later.isSteady);
  }

  public String label() {
    return subject.contender().label();
  }

  public Optional<String> provider() {
    return subject.contender().provider();
  }

  /** Returns the value from each JVM. */
  public List<Double> values(Metric metric) {
    int index = subject.scenario().metrics().indexOf(metric);
    return forks.stream().map(fork -> fork.get(index)).toList();
  }

  public Estimate estimate(Metric metric) {
    return Estimate.of(values(metric));
  }

  public Estimate headline() {
    return estimate(subject.scenario().headline());
  }

  /** Compares this with a score from the same rounds. A lower latency is a higher speed. */
  public Ratio speedOver(Score other) {
    return speedOver(other, subject.scenario().headline());
  }

  public Ratio speedOver(Score other, Metric metric) {
    return metric.isLatency()
        ? Ratio.of(other.values(metric), values(metric))
        : Ratio.of(values(metric), other.values(metric));
  }
}
