package io.gcas.conformance.report;

import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Case;
import io.gcas.conformance.bench.Group;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.fork.Discovery;
import io.gcas.conformance.model.Rule;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.Stream;

/** The report as plain text. The details come first, so that the answer stays on the screen. */
public final class Terminal {
  private final PrintStream out;

  public Terminal(PrintStream out) {
    this.out = out;
  }

  public void printProviders(Discovery found) {
    Table table = new Table();
    Phrases.providers(found).forEach(table::row);
    out.println("Providers, and the progress that they declare");
    table.print(out);
    Phrases.unavailable(found).forEach(this::note);
  }

  public void printMarks() {
    heading(
        "Marks: . passed   w weak evidence   F failed   s skipped   ? did not run   - does not apply");
  }

  /** Prints the report. Only verbose output has the table of rules and the detailed figures. */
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
        note(check.provider() + " " + Phrases.conclusion(check));
        if (verbose) {
          note("  " + Phrases.tally(check));
        }
      }
      report.limits().forEach(this::note);
    }
    report.bench().ifPresent(bench -> printSummary(bench, report));
  }

  private void printSummary(BenchResult bench, Report report) {
    Summary summary = Summary.of(bench, report.found());
    if (summary.hasRows()) {
      heading(Summary.TITLE);
      Table table = new Table().row(summary.headings());
      for (Summary.Row row : summary.rows()) {
        List<String> cells = row.cells();
        table.row((row.isKind() ? "" : "  ") + cells.get(0), cells.subList(1, cells.size()));
      }
      table.print(out);
      note(Summary.LEGEND);
    }
    Phrases.warnings(bench).forEach(warning -> heading("Warning: " + warning));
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
      Phrases.method(bench).forEach(this::note);
    }
    bench.groups().forEach(this::printGroup);
  }

  private void printGroup(Group group) {
    heading(group.scenario().title() + ", " + Case.describe(group.threads()));
    Table table = new Table().row("", Phrases.headings(group));
    group
        .scores()
        .forEach(score -> table.row(score.label(), Phrases.figures(group, score, " +- ")));
    table.print(out);
    if (!group.ranking().isEmpty()) {
      note("Fastest first: " + Phrases.ranking(group));
    }
  }

  private void printProblem(Problem problem) {
    heading(problem.what());
    Text.lines(problem.seen()).lines().forEach(this::note);
    // The command is not wrapped, so that it can be pasted.
    problem.repeat().ifPresent(command -> out.println("  Repeat with: " + Text.line(command)));
  }

  /** Starts a new paragraph. */
  public void heading(String text) {
    out.println();
    Table.wrap(Text.line(text), Table.WIDTH).forEach(out::println);
  }

  private void note(String text) {
    new Table().row(List.of(text)).print(out);
  }
}
