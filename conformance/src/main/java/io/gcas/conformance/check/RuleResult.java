package io.gcas.conformance.check;

import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.spec.Verdict;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What the tests of one rule found. */
public record RuleResult(Rule rule, List<TestResult> tests) {
  public RuleResult {
    tests = List.copyOf(tests);
  }

  /** Returns the verdict on the rule as a whole. */
  public Verdict verdict() {
    return decidingTest().map(TestResult::verdict).orElse(Verdict.DID_NOT_RUN);
  }

  /** Returns what explains the verdict. */
  public String detail() {
    return decidingTest().map(TestResult::detail).orElse("");
  }

  /** A broken rule says more than a crash or a hang. */
  public Optional<TestResult> decidingTest() {
    return tests.stream()
        .min(
            Comparator.comparing(TestResult::verdict)
                .thenComparing(test -> test.accident().isPresent()));
  }
}
