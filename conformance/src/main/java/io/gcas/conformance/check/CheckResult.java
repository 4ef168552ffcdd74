package io.gcas.conformance.check;

import io.gcas.conformance.harness.Evidence;
import io.gcas.conformance.harness.Verdict;
import io.gcas.conformance.model.Rule;
import java.time.Duration;
import java.util.List;

/**
 * What a check found out about one provider.
 *
 * @param tests one result for every test that the options selected, whether or not it ran
 */
public record CheckResult(
    String provider, CheckOptions options, List<TestResult> tests, Duration duration) {
  public CheckResult {
    tests = List.copyOf(tests);
  }

  /** Returns a result for each rule that has a selected test, in the order of the specification. */
  public List<RuleResult> rules() {
    return tests.stream().map(TestResult::rule).distinct().sorted().map(this::rule).toList();
  }

  /** Returns the result for one rule. */
  public RuleResult rule(Rule rule) {
    List<TestResult> its = tests.stream().filter(test -> test.rule() == rule).toList();
    return new RuleResult(rule, its, options.scope().hasEveryTestOf(rule, options.full()));
  }

  /** Returns the tests that ended with the given verdict. */
  public List<TestResult> tests(Verdict verdict) {
    return tests.stream().filter(test -> test.verdict() == verdict).toList();
  }

  /**
   * Returns {@code FAILED} if a test failed, else {@code DID_NOT_RUN} if one should have run and
   * did not, else {@code PASSED}. Only if no selected test applies is it one of the other verdicts.
   */
  public Verdict verdict() {
    return tests.stream().map(TestResult::verdict).sorted().findFirst().orElse(Verdict.DID_NOT_RUN);
  }

  /** Returns strong if a fault was seen, and otherwise the weakest evidence of any rule. */
  public Evidence evidence() {
    return verdict() == Verdict.FAILED
        ? Evidence.STRONG
        : rules().stream()
            .filter(RuleResult::applies)
            .map(RuleResult::evidence)
            .sorted()
            .findFirst()
            .orElse(Evidence.PARTIAL);
  }
}
