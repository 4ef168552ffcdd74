package io.gcas.conformance.speed;

import io.gcas.conformance.bench.Bench;
import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Case;
import io.gcas.conformance.bench.Plan;
import io.gcas.conformance.bench.Settings;
import io.gcas.conformance.bench.Standard;
import io.gcas.conformance.bench.study.Study;
import io.gcas.conformance.fork.Subject;
import io.gcas.conformance.report.Numbers;
import io.gcas.conformance.speed.Targets.Target;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The program behind {@code .ci/speed --targets}. It measures and prints the {@link Targets}. */
public final class TargetRun {
  private TargetRun() {}

  /** Takes a folder for logs. Exits with 2 if a case could not run, and else with 0. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Plan plan = plan(Plan.threadsFor(Runtime.getRuntime().availableProcessors()));
    BenchResult result =
        Bench.run(
            plan,
            new Subject(plan.focus()),
            Path.of(args[0]),
            (round, done) -> System.err.printf("\rRound %s, %.0f%% done", round, 100 * done));
    print(result, System.out);
    System.exit(result.failures().isEmpty() ? 0 : 2);
  }

  static Plan plan(List<Integer> threads) {
    List<String> providers = List.of("varhandle", "offheap");
    List<Case> cases = new ArrayList<>(Standard.cases(providers, threads));
    cases.addAll(Study.cases("varhandle", threads));
    return Targets.narrow(new Plan(providers, Set.of(), threads, true, Settings.FULL, cases));
  }

  static void print(BenchResult result, PrintStream out) {
    String row = "%9s  %-14s %-13s %s%n";
    out.printf("%nSpeed targets, for %s unless another is named%n", result.plan().focus());
    out.printf(row, "measured", "aim", "result", "target");
    for (Target target : Targets.of(result)) {
      String aim = (target.atLeast() ? "at least " : "at most ") + Numbers.of(target.bound());
      out.printf(row, Numbers.of(target.measured()), aim, target.verdict(), target.claim());
    }
    for (BenchResult.Failure failure : result.failures()) {
      out.printf("Did not run: %s: %s%n", failure.subject().describe(), failure.reason());
    }
  }
}
