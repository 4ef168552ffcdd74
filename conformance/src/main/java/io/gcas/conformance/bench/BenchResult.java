package io.gcas.conformance.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The outcome of a comparison: what was measured, and what could not be.
 *
 * @param otherWork the share of the machine that other work took meanwhile, or NaN if unknown
 */
public record BenchResult(Plan plan, List<Score> scores, List<Failure> failures, double otherWork) {
  /** A case that did not finish. The remaining cases of its provider were not started. */
  public record Failure(Case subject, String reason) {
    public Optional<String> provider() {
      return subject.contender().provider();
    }
  }

  public List<Group> groups() {
    Map<Case, List<Score>> byWork = new LinkedHashMap<>();
    for (Score score : scores) {
      Case usual = score.subject().by(score.subject().scenario().usualChoice());
      byWork.computeIfAbsent(usual, first -> new ArrayList<>()).add(score);
    }
    return byWork.values().stream().map(Group::new).toList();
  }

  public List<Group> groups(Scenario scenario) {
    return groups().stream().filter(group -> group.scenario().equals(scenario)).toList();
  }
}
