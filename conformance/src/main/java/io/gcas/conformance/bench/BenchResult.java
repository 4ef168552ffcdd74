package io.gcas.conformance.bench;

import java.util.List;

/**
 * The outcome of a comparison: what was measured, and what could not be.
 *
 * @param otherWork the share of the machine that other work took meanwhile, or NaN if unknown
 */
public record BenchResult(
    Plan plan, List<HeatResult> heats, List<Failure> failures, double otherWork) {
  /** Other work is worth a warning once it takes this share of the machine. */
  private static final double BUSY = 0.1;

  /** An entry that did not finish. The remaining entries of its provider were not started. */
  public record Failure(Entry entry, String reason) {}

  public List<Score> scores() {
    return heats.stream().flatMap(heat -> heat.scores().stream()).toList();
  }

  public List<Scenario> scenarios() {
    return heats.stream().map(result -> result.heat().scenario()).distinct().toList();
  }

  public List<HeatResult> heats(Scenario scenario) {
    return heats.stream().filter(result -> result.heat().scenario() == scenario).toList();
  }

  public boolean wasBusy() {
    return otherWork >= BUSY;
  }

  /** Returns the project's speed targets as they stand in this run; none unless it was full. */
  public List<Target> targets() {
    return plan.full() ? new Targets(this).all() : List.of();
  }
}
