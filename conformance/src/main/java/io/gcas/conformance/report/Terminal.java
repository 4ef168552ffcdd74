package io.gcas.conformance.report;

import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Entry;
import io.gcas.conformance.bench.HeatResult;
import io.gcas.conformance.bench.Scenario;
import io.gcas.conformance.bench.Score;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.fork.Discovery;
import io.gcas.conformance.spec.Rule;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The report as plain text. The details come first, so that the answer stays on the screen. */
public final class Terminal {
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

  /** Says what the kit does next. */
  public void announce(String text) {
    heading(text);
  }

  public void printMarks() {
    heading(
        "Marks: . passed   w weak evidence   F failed   s skipped   ? did not run   - does not apply");
  }

  /** Unless it is verbose, this leaves the rules that are kept and the tables to the page. */
  public void print(Report report, boolean verbose) {
    if (verbose && !report.checks().isEmpty()) {
      printRules(report);
    }
    if (verbose) {
      report.bench().ifPresent(bench -> printBench(bench, report.machine()));
    }
    report.problems().forEach(this::printProblem);
    if (!report.checks().isEmpty()) {
      heading("Result");
      for (CheckResult check : report.checks()) {
        note(check.provider() + " " + Wording.conclusion(check));
        if (verbose) {
          note("  " + Wording.tally(check));
        }
      }
      report.limits().forEach(this::note);
    }
    report.bench().ifPresent(bench -> printSummary(bench, report));
  }

  private void printSummary(BenchResult bench, Report report) {
    Summary summary = Summary.of(bench, report.found());
    if (!summary.rows().isEmpty()) {
      heading(Summary.TITLE);
      Table table = new Table().row(summary.headings());
      for (Summary.Row row : summary.rows()) {
        List<String> cells = new ArrayList<>(row.cells());
        cells.set(0, (row.isKind() ? "" : "  ") + cells.get(0));
        table.row(cells);
      }
      table.print(out);
      note(Summary.LEGEND);
    }
    Wording.warnings(bench).forEach(warning -> heading("Warning: " + warning));
    new Advice(bench, report.found()).sentences().forEach(this::heading);
  }

  private void printRules(Report report) {
    heading("Rules (their text is in " + Report.HTML + ")");
    Table table = new Table();
    table.row(
        Stream.concat(Stream.of("", ""), report.checks().stream().map(CheckResult::provider))
            .toList());
    for (Rule rule : report.rules()) {
      Stream<String> verdicts = report.checks().stream().map(check -> check.rule(rule).label());
      table.row(Stream.concat(Stream.of(rule.id(), rule.title()), verdicts).toList());
    }
    table.print(out);
  }

  private void printBench(BenchResult bench, Machine machine) {
    if (!bench.scores().isEmpty()) {
      heading("The comparison in detail, on " + machine.describe());
      Wording.method(bench).forEach(this::note);
    }
    bench.heats().forEach(this::printHeat);
    if (!bench.targets().isEmpty()) {
      heading(Wording.targetsTitle(bench));
      Table table = new Table().row(Wording.TARGET_HEADINGS);
      bench.targets().forEach(target -> table.row(Wording.target(target)));
      table.print(out);
    }
  }

  private void printHeat(HeatResult result) {
    Scenario scenario = result.heat().scenario();
    heading(scenario.title() + ", " + Entry.describe(result.heat().threads()));
    List<String> headings = new ArrayList<>(List.of(""));
    scenario.metrics().forEach(metric -> headings.add(metric.heading()));
    headings.add(2, result.usualChoice().isPresent() ? Wording.RATIO_HEADING : "");
    Table table = new Table().row(headings);
    for (Score score : result.scores()) {
      List<String> row = new ArrayList<>(List.of(score.label()));
      row.add(Numbers.of(score.headline(), " +- "));
      row.add(Wording.overUsualChoice(result, score));
      scenario.sideMetrics().forEach(metric -> row.add(Numbers.of(metric, score.estimate(metric))));
      table.row(row);
    }
    table.print(out);
    if (!result.ranking().isEmpty()) {
      note("Fastest first: " + Wording.ranking(result));
    }
  }

  private void printProblem(Problem problem) {
    heading(problem.heading());
    Text.lines(problem.seen()).lines().forEach(this::note);
    // Not wrapped, so that it can be pasted.
    problem.repeat().ifPresent(command -> out.println("  Repeat with: " + Text.line(command)));
  }

  private void heading(String text) {
    out.println();
    Table.wrap(Text.line(text), Table.WIDTH).forEach(out::println);
  }

  private void note(String text) {
    new Table().row(text).print(out);
  }
}
