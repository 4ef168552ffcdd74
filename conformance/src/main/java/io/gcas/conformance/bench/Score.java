package io.gcas.conformance.bench;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What was measured in one trial, over all its forks. */
public record Score(Trial trial, Map<Metric, Estimate> estimates) {
  public Estimate headline() {
    return estimates.get(trial.scenario().headline());
  }

  /** Returns the score that beats each of the others by more than both error bars, if one does. */
  public static Optional<Score> winner(List<Score> rivals) {
    return rivals.stream()
        .filter(
            one ->
                rivals.size() > 1
                    && rivals.stream().filter(one::beats).count() == rivals.size() - 1)
        .findAny();
  }

  private boolean beats(Score other) {
    return trial.scenario().headline().higherIsBetter()
        ? headline().isClearlyAbove(other.headline())
        : other.headline().isClearlyAbove(headline());
  }
}
