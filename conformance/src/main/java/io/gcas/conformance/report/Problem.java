package io.gcas.conformance.report;

import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.JmhLauncher;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.check.TestResult;
import io.gcas.conformance.harness.Status;
import io.gcas.conformance.model.Rule;
import java.util.Optional;

/** Something that went wrong: what, what was seen, and the command that repeats it. */
record Problem(String what, String seen, Optional<String> repeat) {
  String withRepeat() {
    return seen + repeat.map("\nRepeat with: "::concat).orElse("");
  }

  static Problem missing(String why) {
    return new Problem("a provider could not be run", why, Optional.empty());
  }

  static Problem of(CheckResult check, TestResult test, Rerun rerun) {
    Rule rule = test.rule();
    String what =
        test.status().isError()
            ? "%s %s, during a test of rule %s"
                .formatted(check.provider(), test.outcome().label(), rule.id())
            : "%s: rule %s %s: %s"
                .formatted(check.provider(), rule.id(), test.verdict().label(), rule.title());
    String advice =
        test.status() == Status.HUNG ? "\nIf the machine is just very slow, pass --slowdown." : "";
    return new Problem(
        what,
        test.name() + ": " + test.outcome().text() + advice,
        Optional.of(rerun.of(check, test.rule())));
  }

  static Problem of(BenchResult bench, BenchResult.Failure failure, Rerun rerun) {
    return new Problem(
        "benchmark did not run: " + failure.subject().describe(),
        "%s\nIts remaining benchmarks were skipped. JMH's output is in %s."
            .formatted(failure.reason(), JmhLauncher.LOG),
        Optional.of(rerun.of(bench, failure)));
  }
}
