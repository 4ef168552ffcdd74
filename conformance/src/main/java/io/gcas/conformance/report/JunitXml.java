package io.gcas.conformance.report;

import static java.util.stream.Collectors.joining;

import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Score;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.check.TestResult;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The report for a CI server: a suite for each provider checked, and one for the benchmarks. */
final class JunitXml {
  private enum Outcome {
    PASSED,
    FAILURE,
    ERROR,
    SKIPPED
  }

  private record Case(
      String group, String name, Duration time, Outcome outcome, String message, String detail) {
    Case(String group, String name, Duration time, Outcome outcome, Problem problem) {
      this(
          group,
          name,
          time,
          outcome,
          problem.heading(),
          problem.seen() + problem.repeat().map("\nRepeat with: "::concat).orElse(""));
    }

    String xml() {
      String start =
          "    <testcase classname=\"%s\" name=\"%s\" time=\"%s\""
              .formatted(Text.markup(group), Text.markup(name), Numbers.seconds(time));
      if (outcome == Outcome.PASSED) {
        return detail.isEmpty()
            ? start + "/>\n"
            : start
                + ">\n      <system-out>%s</system-out>\n    </testcase>\n"
                    .formatted(Text.markupLines(detail));
      }
      String tag = outcome.name().toLowerCase(Locale.ROOT);
      return start
          + ">\n      <%s message=\"%s\">%s</%s>\n    </testcase>\n"
              .formatted(tag, Text.markup(message), Text.markupLines(detail), tag);
    }
  }

  private JunitXml() {}

  static String of(Report report) {
    StringBuilder xml =
        new StringBuilder(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"gcas\">\n");
    for (String why : report.missing()) {
      Case load = new Case("providers", "load", Duration.ZERO, Outcome.ERROR, Problem.missing(why));
      xml.append(suite("providers", "", List.of(load)));
    }
    for (CheckResult check : report.checks()) {
      xml.append(
          suite(
              check.provider(),
              properties(check),
              check.tests().stream().map(test -> testCase(check, test, report.rerun())).toList()));
    }
    report
        .bench()
        .ifPresent(bench -> xml.append(suite("benchmarks", "", trials(bench, report.rerun()))));
    return xml.append("</testsuites>\n").toString();
  }

  private static String properties(CheckResult check) {
    return """
        <properties>
          <property name="evidence" value="%s"/>
          <property name="conclusion" value="%s"/>
        </properties>
        """
        .formatted(check.evidence(), Text.markup(Wording.conclusion(check)))
        .indent(4);
  }

  private static Case testCase(CheckResult check, TestResult test, Rerun rerun) {
    String group = check.provider() + "." + test.layer().label();
    String name = test.rule().id() + " " + test.name();
    Outcome outcome =
        switch (test.verdict()) {
          case PASSED -> Outcome.PASSED;
          case FAILED -> Outcome.FAILURE;
          case DID_NOT_RUN -> test.isSkipped() ? Outcome.SKIPPED : Outcome.ERROR;
          case NOT_RUN_HERE, NOT_CLAIMED -> Outcome.SKIPPED;
        };
    return outcome == Outcome.SKIPPED || outcome == Outcome.PASSED
        ? new Case(group, name, test.duration(), outcome, test.label(), test.detail())
        : new Case(group, name, test.duration(), outcome, Problem.of(check, test, rerun));
  }

  private static List<Case> trials(BenchResult bench, Rerun rerun) {
    List<Case> cases = new ArrayList<>();
    for (Score score : bench.scores()) {
      cases.add(
          new Case(
              "benchmarks", score.subject().describe(), Duration.ZERO, Outcome.PASSED, "", ""));
    }
    for (BenchResult.Failure failure : bench.failures()) {
      cases.add(
          new Case(
              "benchmarks",
              failure.subject().describe(),
              Duration.ZERO,
              Outcome.ERROR,
              Problem.of(bench, failure, rerun)));
    }
    return cases;
  }

  private static String suite(String name, String properties, List<Case> cases) {
    String start =
        "  <testsuite name=\"%s\" tests=\"%s\" failures=\"%s\" errors=\"%s\" skipped=\"%s\" time=\"%s\">\n"
            .formatted(
                Text.markup(name),
                cases.size(),
                count(cases, Outcome.FAILURE),
                count(cases, Outcome.ERROR),
                count(cases, Outcome.SKIPPED),
                Numbers.seconds(
                    cases.stream().map(Case::time).reduce(Duration.ZERO, Duration::plus)));
    return cases.stream()
        .map(Case::xml)
        .collect(joining("", start + properties, "  </testsuite>\n"));
  }

  private static long count(List<Case> cases, Outcome outcome) {
    return cases.stream().filter(one -> one.outcome() == outcome).count();
  }
}
