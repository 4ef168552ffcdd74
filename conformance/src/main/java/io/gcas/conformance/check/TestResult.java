package io.gcas.conformance.check;

import io.gcas.conformance.harness.Outcome;
import io.gcas.conformance.harness.Status;
import io.gcas.conformance.harness.Verdict;
import io.gcas.conformance.model.Rule;
import java.time.Duration;

/** What one test found. Its rule and the seed of the check are enough to repeat it. */
public record TestResult(Rule rule, Layer layer, String name, Outcome outcome, Duration duration) {
  public Status status() {
    return outcome.status();
  }

  public Verdict verdict() {
    return status().verdict;
  }
}
