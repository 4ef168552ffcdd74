package io.gcas.conformance.report;

import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Scenario;
import io.gcas.conformance.bench.Score;
import io.gcas.conformance.bench.Trial;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.fork.Discovery;
import io.gcas.conformance.spec.Rule;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The report as plain text: details first, so that the conclusion is what stays on the screen. */
public final class Terminal {
  private static final int MAX_LINES_SEEN = 15;

  private final PrintStream out;

  public Terminal(PrintStream out) {
    this.out = out;
  }

  public void printProviders(Discovery found) {
    Table table = new Table().row(Wording.providerHeadings());
    found.providers().forEach(provider -> table.row(Wording.provider(provider)));
    out.println("Providers, and the progress that they declare");
    table.print(out);
    Wording.unavailable(found).forEach(this::note);
  }

  public void print(Report report) {
    if (!report.checks().isEmpty()) {
      printRules(report);
    }
    report.bench().ifPresent(this::printBench);
    report.problems().forEach(this::printProblem);
    if (!report.checks().isEmpty()) {
      heading("Result");
      Table table = new Table();
      for (CheckResult check : report.checks()) {
        table.row(check.provider(), Wording.conclusion(check), "(" + Wording.tally(check) + ")");
      }
      table.print(out);
    }
  }

  private void printRules(Report report) {
    heading("Rules");
    Table table = new Table();
    table.row(
        Stream.concat(Stream.of("", ""), report.checks().stream().map(CheckResult::provider))
            .toList());
    for (Rule rule : report.rules()) {
      Stream<String> verdicts =
          report.checks().stream().map(check -> check.rule(rule).verdict().label());
      table.row(Stream.concat(Stream.of(rule.id(), rule.title()), verdicts).toList());
    }
    table.print(out);
    out.println();
    report.limits().forEach(this::note);
  }

  private void printBench(BenchResult bench) {
    if (!bench.scores().isEmpty()) {
      heading("Comparison");
      Wording.method(bench).lines().forEach(this::note);
    }
    for (Scenario scenario : bench.scenarios()) {
      heading(scenario.title());
      Table table = new Table();
      bench
          .byThreads(scenario)
          .forEach((threads, scores) -> addGroup(table, scenario, threads, scores));
      table.print(out);
    }
    if (!bench.targets().isEmpty()) {
      heading(Wording.targetsTitle(bench));
      Table table = new Table().row(Wording.TARGET_HEADINGS);
      bench.targets().forEach(target -> table.row(Wording.target(target)));
      table.print(out);
    }
  }

  private static void addGroup(Table table, Scenario scenario, int threads, List<Score> scores) {
    List<String> headings = new ArrayList<>(List.of(Trial.describe(threads)));
    scenario.metrics().forEach(metric -> headings.add(metric.heading()));
    headings.add(Wording.ranking(scores));
    table.row(headings);
    for (Score score : scores) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  "  " + score.trial().contender().label(), Numbers.of(score.headline(), " +- ")));
      scenario
          .sideMetrics()
          .forEach(metric -> row.add(Numbers.of(metric, score.estimates().get(metric))));
      table.row(row);
    }
  }

  private void printProblem(Problem problem) {
    heading(problem.heading());
    List<String> seen = Text.lines(problem.seen()).lines().toList();
    seen.stream().limit(MAX_LINES_SEEN).forEach(this::note);
    if (seen.size() > MAX_LINES_SEEN) {
      note("(the rest is in " + Report.HTML + ")");
    }
    problem.repeat().ifPresent(command -> note("Repeat with: " + command));
  }

  private void heading(String text) {
    out.println();
    out.println(Text.line(text));
  }

  private void note(String text) {
    out.println("  " + Text.line(text));
  }
}
