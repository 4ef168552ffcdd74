package io.gcas.conformance.check;

import io.gcas.conformance.harness.Evidence;
import io.gcas.conformance.harness.Status;
import io.gcas.conformance.harness.Verdict;
import io.gcas.conformance.model.Rule;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What the tests of one rule found.
 *
 * @param isWhole false if the options left out some of the rule's tests
 */
public record RuleResult(Rule rule, List<TestResult> tests, boolean isWhole) {
  /** The verdicts by precedence. A rule has not passed while one of its tests could not run. */
  private static final List<Verdict> PRECEDENCE =
      List.of(
          Verdict.FAILED,
          Verdict.DID_NOT_RUN,
          Verdict.NOT_RUN_HERE,
          Verdict.PASSED,
          Verdict.NOT_CLAIMED);

  public RuleResult {
    tests = List.copyOf(tests);
  }

  /** Returns the verdict on the rule as a whole. */
  public Verdict verdict() {
    return decidingTest().map(TestResult::verdict).orElse(Verdict.DID_NOT_RUN);
  }

  /** Tells whether the provider has to keep this rule at all. */
  public boolean applies() {
    return verdict() != Verdict.NOT_CLAIMED;
  }

  public Evidence evidence() {
    if (verdict() == Verdict.FAILED) {
      return Evidence.STRONG;
    } else if (tests.stream().anyMatch(test -> test.status() == Status.WEAK)) {
      return Evidence.WEAK;
    }
    return applies() && isWhole && tests.stream().allMatch(this::leavesNoGap)
        ? Evidence.STRONG
        : Evidence.PARTIAL;
  }

  /** A rule about progress asks nothing of a kind of object that does not declare that progress. */
  private boolean leavesNoGap(TestResult test) {
    return test.verdict() == Verdict.PASSED
        || (test.verdict() == Verdict.NOT_CLAIMED && rule.isAboutProgress());
  }

  /** Returns the outcome in a word or a few. */
  public String label() {
    boolean hasGap =
        verdict() == Verdict.NOT_RUN_HERE
            || (verdict() == Verdict.PASSED && evidence() == Evidence.PARTIAL);
    if (hasGap && tests.stream().anyMatch(test -> test.verdict() == Verdict.PASSED)) {
      return "not checked in full";
    }
    String label = decidingTest().map(test -> test.outcome().label()).orElse(verdict().label());
    return verdict() == Verdict.PASSED && evidence() == Evidence.WEAK
        ? label + ", " + evidence().label()
        : label;
  }

  /** Returns what explains the verdict. */
  public String detail() {
    return decidingTest().map(test -> test.outcome().text()).orElse("");
  }

  /** Returns the test that decides the verdict. A broken rule outranks a crash or a hang. */
  private Optional<TestResult> decidingTest() {
    return tests.stream()
        .min(
            Comparator.comparingInt((TestResult test) -> PRECEDENCE.indexOf(test.verdict()))
                .thenComparing(test -> test.status().isError()));
  }
}
