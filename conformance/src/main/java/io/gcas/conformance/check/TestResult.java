package io.gcas.conformance.check;

import io.gcas.conformance.spec.Accident;
import io.gcas.conformance.spec.Evidence;
import io.gcas.conformance.spec.Layer;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.spec.Verdict;
import io.gcas.conformance.trial.Context;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What one test found. Its rule and the seed of the check are enough to repeat it.
 *
 * @param name what was tested; unique within a check
 * @param detail what was seen, or why the test did not run; may be empty, span lines, and hold any
 *     text that the provider chose
 */
public record TestResult(
    Rule rule, Layer layer, String name, Verdict verdict, String detail, Duration duration) {
  /** The detail of a test that did not run because the user asked to stop at a failure. */
  public static final String SKIPPED = "skipped by --fail-fast";

  /** That of a test that would only have blamed an earlier failure on another rule. */
  static final String MOOT = "skipped after a failure";

  /** Returns whether the test failed by a crash or a hang, and so says nothing about its rule. */
  public Optional<Accident> accident() {
    return Accident.in(detail).filter(any -> verdict == Verdict.FAILED);
  }

  public boolean isSkipped() {
    return verdict == Verdict.DID_NOT_RUN && (detail.equals(SKIPPED) || detail.equals(MOOT));
  }

  /** Returns whether the test passed on far fewer schedules than it should try. */
  public boolean isWeak() {
    return verdict == Verdict.PASSED && detail.startsWith(Context.WEAK);
  }

  /** Returns the outcome in a word or a few. */
  public String label() {
    return isSkipped() ? detail : accident().map(Accident::label).orElse(verdict.label());
  }

  /** Returns what a verdict on these tests rests on. */
  public static Evidence evidence(List<TestResult> tests) {
    Set<Verdict> verdicts = tests.stream().map(TestResult::verdict).collect(Collectors.toSet());
    if (verdicts.contains(Verdict.FAILED)) {
      return Evidence.STRONG;
    }
    if (tests.stream().anyMatch(TestResult::isWeak)) {
      return Evidence.WEAK;
    }
    return verdicts.contains(Verdict.DID_NOT_RUN) || verdicts.contains(Verdict.NOT_RUN_HERE)
        ? Evidence.PARTIAL
        : Evidence.STRONG;
  }
}
