package io.gcas.conformance.report;

import io.gcas.conformance.bench.Bench;
import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.check.TestResult;
import java.util.Optional;

/** Something that went wrong: what, what was seen, and the command that repeats it. */
record Problem(String heading, String seen, Optional<String> repeat) {
  static Problem missing(String why) {
    return new Problem("a provider could not be run", why, Optional.empty());
  }

  static Problem of(CheckResult check, TestResult test, Rerun rerun) {
    String heading =
        "%s: rule %s %s: %s"
            .formatted(
                check.provider(), test.rule().id(), test.verdict().label(), test.rule().title());
    return new Problem(
        heading, test.name() + ": " + test.detail(), Optional.of(rerun.of(check, test.rule())));
  }

  static Problem of(BenchResult bench, BenchResult.Failure failure, Rerun rerun) {
    return new Problem(
        "benchmark did not run: " + failure.trial().describe(),
        failure.reason()
            + "\nIts remaining benchmarks were skipped. JMH's output is in "
            + Bench.LOG
            + ".",
        Optional.of(rerun.of(bench, failure)));
  }
}
