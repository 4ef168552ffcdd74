package io.gcas.conformance.cli;

import io.gcas.conformance.bench.Bench;
import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Plan;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.check.Checker;
import io.gcas.conformance.cli.Arguments.Job;
import io.gcas.conformance.fork.Subject;
import io.gcas.conformance.harness.Outcome;
import io.gcas.conformance.harness.Slowdown;
import io.gcas.conformance.harness.Verdict;
import io.gcas.conformance.report.Machine;
import io.gcas.conformance.report.Report;
import io.gcas.conformance.report.Rerun;
import io.gcas.conformance.report.Terminal;
import io.gcas.conformance.report.Text;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The {@code gcas} command. No provider's code runs in this JVM. */
public final class Main {
  private final Arguments arguments;
  private final Selection selection;
  private final PrintStream out = System.out;
  private final Terminal terminal = new Terminal(out);
  private final ProgressPrinter progress = new ProgressPrinter(out);

  private Main(Arguments arguments, Selection selection) {
    this.arguments = arguments;
    this.selection = selection;
  }

  public static void main(String[] args) {
    // Whatever goes wrong with the kit itself must not look like status 1, a broken rule.
    ExitStatus status = ExitStatus.DID_NOT_RUN;
    try {
      status = run(Arguments.parse(args));
    } catch (CommandException refusal) {
      System.err.println("gcas: " + Text.line(refusal.getMessage()));
      status = refusal.status;
    } catch (IOException | UncheckedIOException | InterruptedException e) {
      System.err.println("gcas: cannot go on: " + Text.line(e.toString()));
    } catch (RuntimeException | Error bug) {
      System.err.println("gcas: this is a fault in the kit itself:");
      bug.printStackTrace();
    }
    if (System.out.checkError()) {
      System.err.println("gcas: the standard output cannot be written; send it somewhere else");
      status = status == ExitStatus.OK ? ExitStatus.DID_NOT_RUN : status;
    }
    System.exit(status.code);
  }

  private static ExitStatus run(Arguments arguments)
      throws CommandException, IOException, InterruptedException {
    if (arguments.job == Job.HELP) {
      System.out.print(arguments.helpText());
      return ExitStatus.OK;
    }
    System.setProperty(Slowdown.PROPERTY, Integer.toString(arguments.slowdown));
    if (arguments.job != Job.LIST && arguments.job != Job.DEMO) {
      Report.remove(arguments.options().outputDirectory());
    }
    Main main = new Main(arguments, Selection.of(arguments));
    return switch (arguments.job) {
      case LIST -> main.list();
      case DEMO -> main.demo();
      default -> main.examine();
    };
  }

  private ExitStatus list() {
    terminal.printProviders(selection.found());
    return selection.missing().isEmpty() ? ExitStatus.OK : ExitStatus.DID_NOT_RUN;
  }

  private ExitStatus demo() throws CommandException, IOException, InterruptedException {
    if (selection.toCheck().isEmpty()) {
      throw new CommandException(
          ExitStatus.DID_NOT_RUN, "no provider to show: " + selection.missing().get(0));
    }
    return Demo.run(subject(selection.toCheck().get(0)), out)
        ? ExitStatus.OK
        : ExitStatus.DID_NOT_RUN;
  }

  private ExitStatus examine() throws CommandException, IOException, InterruptedException {
    Instant started = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    Planner planner = new Planner(arguments, selection);
    Path folder = outputFolder();
    terminal.printProviders(selection.found());
    List<CheckResult> checks = arguments.job == Job.BENCH ? List.of() : check();
    Optional<BenchResult> bench =
        arguments.job == Job.CHECK ? Optional.empty() : compare(planner, checks);

    Rerun rerun =
        new Rerun(
            System.getProperty("gcas.command", "gcas"),
            arguments.providerPath,
            arguments.jvmArgs,
            arguments.benchOptions());
    Report report =
        new Report(
            started,
            Machine.current(),
            selection.found(),
            selection.missing(),
            checks,
            bench,
            rerun);
    terminal.print(report, arguments.verbose);
    report.write(folder);
    out.printf(
        "%nReport: %s%n  (beside it: %s, %s)%n",
        Text.line(folder.resolve(Report.HTML).toString()), Report.JSON, Report.JUNIT);
    return ExitStatus.of(report.verdict());
  }

  private List<CheckResult> check() throws IOException, InterruptedException {
    List<CheckResult> checks = new ArrayList<>();
    if (!selection.toCheck().isEmpty()) {
      terminal.printMarks();
    }
    for (String provider : selection.toCheck()) {
      if (arguments.options().failFast() && !broken(checks).isEmpty()) {
        terminal.heading("Not checking " + provider + ": " + Outcome.SKIPPED_BY_FAIL_FAST.label());
        continue;
      }
      terminal.heading("Checking " + provider + " with seed " + arguments.options().seed());
      checks.add(Checker.check(subject(provider), arguments.options(), progress::finished));
      progress.endRow();
    }
    return checks;
  }

  /** Runs the benchmarks, without any provider that broke a rule: its speed means nothing. */
  private Optional<BenchResult> compare(Planner planner, List<CheckResult> checks)
      throws IOException, InterruptedException {
    List<String> broken = broken(checks);
    if (broken.containsAll(selection.toCheck())
        || (arguments.options().failFast() && !broken.isEmpty())) {
      return Optional.empty();
    }
    Plan plan = planner.plan(broken);
    terminal.heading(
        "Comparing " + String.join(", ", plan.providers()) + "; keep the machine idle");
    progress.startClock();
    BenchResult result =
        Bench.run(
            plan, subject(plan.focus()), arguments.options().outputDirectory(), progress::ran);
    progress.endRow();
    return Optional.of(result);
  }

  private static List<String> broken(List<CheckResult> checks) {
    return checks.stream()
        .filter(check -> check.verdict() == Verdict.FAILED)
        .map(CheckResult::provider)
        .toList();
  }

  private Subject subject(String provider) {
    return new Subject(provider, arguments.providerPath, arguments.jvmArgs);
  }

  /** Returns the report's folder, and fails now, not minutes later, if it cannot be written. */
  private Path outputFolder() throws CommandException {
    Path folder = Values.reachable(arguments.options().outputDirectory());
    try {
      Files.createDirectories(folder);
      Files.delete(Files.createTempFile(folder, "gcas", ".probe"));
      return folder;
    } catch (IOException e) {
      throw CommandException.usage(
          "%s is not a folder that can be written; choose another with --out", folder);
    }
  }
}
