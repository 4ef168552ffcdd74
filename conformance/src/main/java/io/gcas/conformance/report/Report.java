package io.gcas.conformance.report;

import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.check.TestResult;
import io.gcas.conformance.fork.Discovery;
import io.gcas.conformance.harness.Outcome;
import io.gcas.conformance.harness.Status;
import io.gcas.conformance.harness.Verdict;
import io.gcas.conformance.model.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Everything that a run found out.
 *
 * @param missing for each provider that was asked for and could not be run at all, why not
 */
public record Report(
    Instant started,
    Machine machine,
    Discovery found,
    List<String> missing,
    List<CheckResult> checks,
    Optional<BenchResult> bench,
    Rerun rerun) {
  public static final String HTML = "gcas.html";
  public static final String JSON = "gcas.json";
  public static final String JUNIT = "gcas-junit.xml";

  /** Removes the three files of an earlier run, so that a run that is stopped leaves no verdict. */
  public static void remove(Path folder) throws IOException {
    if (Files.isDirectory(folder)) {
      for (String name : List.of(HTML, JSON, JUNIT)) {
        Files.deleteIfExists(folder.resolve(name));
      }
    }
  }

  /** Writes the three files, in place of those from an earlier run. Nothing else is touched. */
  public void write(Path folder) throws IOException {
    Files.writeString(folder.resolve(JSON), JsonReport.of(this));
    Files.writeString(folder.resolve(JUNIT), JunitXml.of(this));
    Files.writeString(folder.resolve(HTML), HtmlPage.of(this));
  }

  /** Returns {@code FAILED}, else {@code DID_NOT_RUN}, else {@code PASSED}, for the whole run. */
  public Verdict verdict() {
    List<Verdict> verdicts = checks.stream().map(CheckResult::verdict).toList();
    if (verdicts.contains(Verdict.FAILED)) {
      return Verdict.FAILED;
    }
    return verdicts.contains(Verdict.DID_NOT_RUN) || !problems().isEmpty()
        ? Verdict.DID_NOT_RUN
        : Verdict.PASSED;
  }

  /** Returns the rules that were checked; they are the same for every provider. */
  List<Rule> rules() {
    return checks.stream()
        .flatMap(check -> check.tests().stream().map(TestResult::rule))
        .distinct()
        .sorted()
        .toList();
  }

  /** Returns what went wrong, with one entry for each broken rule or cause of not running. */
  List<Problem> problems() {
    List<Problem> problems = new ArrayList<>(missing.stream().map(Problem::missing).toList());
    for (CheckResult check : checks) {
      Stream<TestResult> tests =
          check.verdict() == Verdict.FAILED
              ? firstOfEach(check.tests(Verdict.FAILED), TestResult::rule)
              : firstOfEach(check.tests(Verdict.DID_NOT_RUN), TestResult::outcome);
      tests.forEach(test -> problems.add(Problem.of(check, test, rerun)));
    }
    bench.ifPresent(
        result ->
            result.failures().forEach(failure -> problems.add(Problem.of(result, failure, rerun))));
    return problems;
  }

  /** Returns what the check could not show, one line for each rule and reason. */
  List<String> limits() {
    Set<String> limits = new TreeSet<>();
    for (CheckResult check : checks) {
      for (TestResult test : check.tests()) {
        String rule = "Rule " + test.rule().id();
        Outcome outcome = test.outcome();
        if (outcome.status() == Status.NOT_RUN_HERE) {
          limits.add(rule + " has tests " + outcome.label() + ": " + outcome.detail());
        }
        outcome
            .limits()
            .forEach(limit -> limits.add(rule + " on " + check.provider() + ": " + limit));
      }
    }
    return List.copyOf(limits);
  }

  private static Stream<TestResult> firstOfEach(
      List<TestResult> tests, Function<TestResult, ?> key) {
    Map<Object, TestResult> first = new LinkedHashMap<>();
    tests.forEach(test -> first.putIfAbsent(key.apply(test), test));
    return first.values().stream();
  }
}
