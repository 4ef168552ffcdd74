package io.gcas.conformance.bench;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The outcome of a comparison: what was measured, and what could not be. */
public record BenchResult(Plan plan, List<Score> scores, List<Failure> failures) {
  /** A trial that did not finish. The remaining trials of its provider were not started. */
  public record Failure(Trial trial, String reason) {}

  public List<Scenario> scenarios() {
    return scores.stream().map(score -> score.trial().scenario()).distinct().toList();
  }

  /** Returns the scores of a scenario, by ascending thread count. */
  public Map<Integer, List<Score>> byThreads(Scenario scenario) {
    return scores.stream()
        .filter(score -> score.trial().scenario() == scenario)
        .collect(
            Collectors.groupingBy(
                score -> score.trial().threads(), TreeMap::new, Collectors.toList()));
  }

  /** Returns the project's speed targets as they stand in this run; none unless it was full. */
  public List<Target> targets() {
    return plan.full() ? new Targets(this).all() : List.of();
  }
}
