package io.gcas.conformance.bench;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What was measured in one trial, over all its forks. */
public final class Score {
  private static final double CONFIDENCE = 0.999;

  private final Trial trial;
  private final Map<Metric, Statistic> statistics = new EnumMap<>(Metric.class);
  private final List<Double> headlineOfEachFork;

  /** Takes the iterations of each fork, in the order in which they ran. */
  public Score(Trial trial, List<List<Iteration>> forks) {
    this.trial = trial;
    List<Iteration> all = forks.stream().flatMap(List::stream).toList();
    trial.scenario().metrics().forEach(metric -> statistics.put(metric, metric.of(all)));
    headlineOfEachFork =
        forks.stream().map(fork -> trial.scenario().headline().of(fork).whole()).toList();
  }

  public Trial trial() {
    return trial;
  }

  public String label() {
    return trial.contender().label();
  }

  public int forks() {
    return headlineOfEachFork.size();
  }

  public Estimate estimate(Metric metric) {
    Statistic statistic = statistics.get(metric);
    return new Estimate(statistic.whole(), statistic.error(CONFIDENCE));
  }

  public Estimate headline() {
    return estimate(trial.scenario().headline());
  }

  /** Compares this with another score of the same heat. A lower latency is a higher speed. */
  public Ratio speedOver(Score other) {
    return trial.scenario().headline().higherIsBetter() ? over(other) : other.over(this);
  }

  private Ratio over(Score other) {
    Metric headline = trial.scenario().headline();
    return Ratio.of(
        statistics.get(headline).logRatioTo(other.statistics.get(headline)),
        headlineOfEachFork,
        other.headlineOfEachFork);
  }
}
