package io.gcas.conformance.check;

import io.gcas.conformance.spec.Layer;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.spec.Verdict;
import java.time.Duration;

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
}
