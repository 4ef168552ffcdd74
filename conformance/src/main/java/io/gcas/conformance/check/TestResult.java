package io.gcas.conformance.check;

import io.gcas.conformance.spec.Accident;
import io.gcas.conformance.spec.Layer;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.spec.Verdict;
import java.time.Duration;
import java.util.Optional;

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

  /** Returns whether the test failed by a crash or a hang, and so says nothing about its rule. */
  public Optional<Accident> accident() {
    return Accident.in(detail).filter(any -> verdict == Verdict.FAILED);
  }

  /** Returns the outcome in a word or a few. */
  public String label() {
    boolean skipped = verdict == Verdict.DID_NOT_RUN && detail.equals(SKIPPED);
    return skipped ? SKIPPED : accident().map(Accident::label).orElse(verdict.label());
  }
}
