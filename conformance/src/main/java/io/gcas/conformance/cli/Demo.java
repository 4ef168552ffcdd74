package io.gcas.conformance.cli;

import io.gcas.conformance.bench.Contender;
import io.gcas.conformance.fork.Fork;
import io.gcas.conformance.fork.Subject;
import io.gcas.conformance.report.Numbers;
import io.gcas.conformance.report.Text;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Plays each scenario with each way of sharing, in a JVM of its own, and prints what happened. */
final class Demo {
  private static final Duration LENGTH = Duration.ofSeconds(2);
  private static final Duration LIMIT = Duration.ofSeconds(30);
  private static final String ROW = "  %-18s%20s%18s%n";

  private Demo() {}

  /** Returns whether every scenario ran to its end. */
  static boolean run(Subject subject, PrintStream out) throws IOException, InterruptedException {
    out.println("Two threads share a counter. Every figure is measured now, on this machine.");
    out.println("Universal runs on the provider " + Text.line(subject.provider()) + ".");
    Contender universal = new Contender("Universal", "universal", Optional.of(subject.provider()));
    for (DemoScenario scenario : DemoScenario.values()) {
      out.printf("%n%s%n", scenario.title);
      out.printf(ROW, "", "updates in " + LENGTH.toSeconds() + " s", "longest update");
      for (Contender sharing :
          List.of(Contender.ATOMIC_REFERENCE, Contender.REENTRANT_LOCK, universal)) {
        List<String> args = List.of(scenario.name(), sharing.method(), LENGTH.toString());
        Fork.Exit exit =
            Fork.run(
                subject, DemoScenario.class, args, LIMIT, fields -> print(sharing, fields, out));
        if (!exit.isClean()) {
          out.println("  " + sharing.label() + " did not finish: " + Text.lines(exit.describe()));
          return false;
        }
      }
    }
    out.print(
        """

        A compare-and-set loop starts again whenever a quicker thread gets in first, and a lock
        makes everyone wait for its holder. In a Universal, an update that keeps losing is
        announced and the other threads finish it, and a stalled thread holds nothing.
        """);
    return true;
  }

  private static void print(Contender sharing, List<String> fields, PrintStream out) {
    String updates = String.format(Locale.ROOT, "%,d", Long.parseLong(fields.get(0)));
    double longestMillis = Duration.parse(fields.get(1)).toNanos() / 1e6;
    out.printf(ROW, sharing.label(), updates, Numbers.of(longestMillis) + " ms");
  }
}
