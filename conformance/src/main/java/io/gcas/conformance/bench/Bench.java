package io.gcas.conformance.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gcas.conformance.fork.Fork;
import io.gcas.conformance.fork.Patience;
import io.gcas.conformance.fork.Subject;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Carries out a plan in rounds, in each of which every entry gets one JVM. So the contenders of a
 * heat run side by side, and the values of one are spread over the whole run. A provider that
 * throws, hangs or crashes drops out, and the rest carry on.
 */
public final class Bench {
  /** Follows a comparison as it runs. */
  @FunctionalInterface
  public interface Listener {
    /** Called after each JVM, which is number {@code number} of {@code total}. */
    void ran(int round, int number, int total);
  }

  /** The file, within the output folder, that receives all of JMH's output. */
  public static final String LOG = "logs/jmh.log";

  private final Map<Entry, List<List<Double>>> forks = new HashMap<>();
  private final List<BenchResult.Failure> failures = new ArrayList<>();
  private final List<Heat> heats;
  private final Effort effort;
  private final PrintWriter log;
  private final Listener listener;

  private Bench(List<Heat> heats, Effort effort, PrintWriter log, Listener listener) {
    this.heats = new ArrayList<>(heats);
    this.effort = effort;
    this.log = log;
    this.listener = listener;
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
                "-Djmh.ignoreLock=true", // or any other JMH on the machine would fail every entry
                "-Djmh.shutdownTimeout=1", // threads that a provider leaves running are no fault
                "-Djmh.shutdownTimeout.step=1"));
    ProcessorTime start = ProcessorTime.now();
    long workTokens = plan.full() ? Calibration.workTokens(contained, plan.effort().limit()) : 0;
    try (PrintWriter log = new PrintWriter(out.resolve(LOG).toFile(), UTF_8)) {
      Bench bench = new Bench(heats, plan.effort(), log, listener);
      for (int round = 1; round <= plan.effort().forks(); round++) {
        while (!bench.due(round).isEmpty()) {
          bench.new Host(round).run(contained, workTokens);
        }
      }
      return new BenchResult(
          plan, bench.results(), bench.failures, ProcessorTime.now().otherWorkSince(start));
    }
  }

  /** Returns what is left of a round. Every other one runs backwards, so that nobody is first. */
  private List<Entry> due(int round) {
    List<Entry> due = new ArrayList<>();
    heats.forEach(heat -> due.addAll(heat.entries()));
    due.removeIf(entry -> forks.getOrDefault(entry, List.of()).size() == round);
    if (round % 2 == 0) {
      Collections.reverse(due);
    }
    return due;
  }

  private List<HeatResult> results() {
    List<HeatResult> results = new ArrayList<>();
    for (Heat heat : heats) {
      List<Score> scores = heat.entries().stream().map(e -> new Score(e, forks.get(e))).toList();
      if (!scores.isEmpty()) {
        results.add(new HeatResult(heat, scores));
      }
    }
    return results;
  }

  /** A {@link JmhHost} that runs what is left of a round, and what it has to say. */
  private final class Host implements Fork.Listener {
    private final int round;
    private final Deque<Entry> due;
    private Optional<String> failure = Optional.empty();

    Host(int round) {
      this.round = round;
      this.due = new ArrayDeque<>(due(round));
    }

    void run(Subject subject, long workTokens) throws IOException, InterruptedException {
      List<String> arguments = JmhHost.arguments(List.copyOf(due), effort, workTokens);
      Fork.Exit exit = Fork.run(subject, JmhHost.class, arguments, effort.limit(), this);
      if (!due.isEmpty()) {
        long seconds = Patience.stretch(effort.limit()).toSeconds();
        String reason =
            exit.timedOut()
                ? "it hung, and was killed after " + seconds + " s"
                : failure.orElseGet(exit::describe);
        failures.add(new BenchResult.Failure(due.peek(), reason));
        heats.replaceAll(heat -> heat.without(due.peek().contender().provider()));
      }
    }

    @Override
    public void message(List<String> fields) {
      switch (JmhHost.Event.valueOf(fields.get(0))) {
        case MEASURED -> {
          List<Double> values = fields.stream().skip(1).map(Double::valueOf).toList();
          forks.computeIfAbsent(due.remove(), first -> new ArrayList<>()).add(values);
          int each = heats.stream().mapToInt(heat -> heat.entries().size()).sum();
          listener.ran(round, round * each - due.size(), effort.forks() * each);
        }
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
