package io.gcas.conformance.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gcas.conformance.fork.Fork;
import io.gcas.conformance.fork.Patience;
import io.gcas.conformance.fork.Subject;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Carries out a plan, a heat at a time. A heat whose best providers are close is run again in fresh
 * JVMs. A provider that throws, hangs or crashes drops out, and the rest carry on.
 */
public final class Bench {
  /** Follows a comparison as it runs. */
  @FunctionalInterface
  public interface Listener {
    /** Called after each run of a heat, which is number {@code number} of {@code total}. */
    void ran(Heat heat, int number, int total);
  }

  /** The file, within the output folder, that receives all of JMH's output. */
  public static final String LOG = "logs/jmh.log";

  private final Effort effort;
  private final Subject subject;
  private final PrintWriter log;
  private final long workTokens;
  private final List<BenchResult.Failure> failures = new ArrayList<>();

  private Bench(Effort effort, Subject subject, PrintWriter log, long workTokens) {
    this.effort = effort;
    this.subject = subject;
    this.log = log;
    this.workTokens = workTokens;
  }

  /** Runs a plan. The subject's provider path and flags hold for every contender. */
  public static BenchResult run(Plan plan, Subject subject, Path out, Listener listener)
      throws IOException, InterruptedException {
    return run(plan, plan.heats(), subject, out, listener);
  }

  static BenchResult run(Plan plan, List<Heat> heats, Subject subject, Path out, Listener listener)
      throws IOException, InterruptedException {
    Path logs = Files.createDirectories(out.resolve(LOG).getParent());
    Subject contained =
        subject.withJvmArgs(
            List.of(
                "-XX:ErrorFile=" + logs.toAbsolutePath().resolve("bench-crash-%p.log"),
                "-XX:-CreateCoredumpOnCrash",
                "-Djmh.ignoreLock=true", // or any other JMH on the machine would fail every trial
                "-Djmh.shutdownTimeout=1", // threads that a provider leaves running are no fault
                "-Djmh.shutdownTimeout.step=1"));
    long workTokens = plan.full() ? Calibration.workTokens(contained, plan.effort().limit()) : 0;
    try (PrintWriter log = new PrintWriter(out.resolve(LOG).toFile(), UTF_8)) {
      Bench bench = new Bench(plan.effort(), contained, log, workTokens);
      List<HeatResult> results = new ArrayList<>();
      for (int i = 0; i < heats.size(); i++) {
        Heat heat = heats.get(i);
        int number = i + 1;
        bench.measure(heat, () -> listener.ran(heat, number, heats.size())).ifPresent(results::add);
      }
      return new BenchResult(plan, results, bench.failures);
    }
  }

  private Optional<HeatResult> measure(Heat planned, Runnable afterEachRun)
      throws IOException, InterruptedException {
    ProcessorTime start = ProcessorTime.now();
    Map<Trial, List<List<Iteration>>> forks = new HashMap<>();
    int runs = 0;
    for (Heat heat = survivors(planned); !heat.trials().isEmpty(); heat = survivors(planned)) {
      Host host = new Host(heat);
      boolean finished = host.run();
      afterEachRun.run();
      if (finished) {
        host.measured.forEach(
            (trial, fork) -> forks.computeIfAbsent(trial, t -> new ArrayList<>()).add(fork));
        HeatResult result =
            new HeatResult(
                heat,
                heat.trials().stream().map(trial -> new Score(trial, forks.get(trial))).toList(),
                ProcessorTime.now().otherWorkSince(start));
        if (++runs >= (isClose(result) ? effort.mostForks() : effort.forks())) {
          return Optional.of(result);
        }
      }
    }
    return Optional.empty();
  }

  /** More JVMs seldom settle a far percentile, and only the first place is worth their time. */
  private static boolean isClose(HeatResult result) {
    return result.heat().scenario().headline() == Metric.THROUGHPUT
        && result.ranking().stream().limit(1).anyMatch(place -> !place.settled());
  }

  private Heat survivors(Heat planned) {
    Heat heat = planned;
    for (BenchResult.Failure failure : failures) {
      heat = heat.without(failure.trial().contender().provider());
    }
    return heat;
  }

  /** One run of a heat, and what its {@link JmhHost} has to say. */
  private final class Host implements Fork.Listener {
    private final Heat heat;
    private final Map<Trial, List<Iteration>> measured = new HashMap<>();
    private Trial current;
    private Optional<String> failure = Optional.empty();

    Host(Heat heat) {
      this.heat = heat;
      this.current = heat.trials().get(0);
    }

    /** Returns whether every trial was measured. If not, the one to blame is among the failures. */
    boolean run() throws IOException, InterruptedException {
      List<String> arguments = JmhHost.arguments(heat, effort, workTokens);
      Fork.Exit exit = Fork.run(subject, JmhHost.class, arguments, effort.limit(), this);
      if (exit.isClean() && failure.isEmpty() && measured.size() == heat.trials().size()) {
        return true;
      }
      String reason =
          exit.timedOut()
              ? "it hung, and was killed after "
                  + Patience.stretch(effort.limit()).toSeconds()
                  + " s"
              : failure.orElseGet(exit::describe);
      failures.add(new BenchResult.Failure(current, reason));
      return false;
    }

    @Override
    public void message(List<String> fields) {
      switch (JmhHost.Event.valueOf(fields.get(0))) {
        case TURN -> current = heat.trials().get(Integer.parseInt(fields.get(1)));
        case MEASURED ->
            measured
                .computeIfAbsent(current, trial -> new ArrayList<>())
                .add(Iteration.decode(fields.subList(1, fields.size())));
        case FAILED -> failure = Optional.of(fields.get(1));
      }
    }

    @Override
    public void output(String line) {
      log.println(line);
      log.flush();
    }
  }
}
