package io.gcas.conformance.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gcas.conformance.fork.Fork;
import io.gcas.conformance.fork.Subject;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Carries out a plan.
 *
 * <p>Every trial has its first fork before any has its second, so a machine that drifts slows all
 * contenders alike. A provider that throws, hangs or crashes drops out, and the rest carry on.
 */
public final class Bench {
  /** Follows a comparison as it runs. */
  @FunctionalInterface
  public interface Listener {
    /** Called before each fork; {@code total} shrinks if a provider drops out. */
    void starting(Trial trial, int number, int total);
  }

  /** The file, within the output folder, that receives all of JMH's output. */
  public static final String LOG = "logs/jmh.log";

  private final Plan plan;
  private final Listener listener;
  private final PrintWriter log;
  private final Deque<Trial> pending = new ArrayDeque<>();
  private final Map<Trial, Map<Metric, List<Double>>> iterations = new LinkedHashMap<>();
  private final List<BenchResult.Failure> failures = new ArrayList<>();
  private int finished;

  private Bench(Plan plan, Listener listener, PrintWriter log) {
    this.plan = plan;
    this.listener = listener;
    this.log = log;
  }

  /** Runs a plan. The subject's provider path and flags hold for every contender. */
  public static BenchResult run(Plan plan, Subject subject, Path out, Listener listener)
      throws IOException, InterruptedException {
    return run(plan, plan.trials(), subject, out, listener);
  }

  static BenchResult run(
      Plan plan, List<Trial> trials, Subject subject, Path out, Listener listener)
      throws IOException, InterruptedException {
    Path logs = Files.createDirectories(out.resolve(LOG).getParent());
    List<String> flags =
        List.of(
            "-XX:ErrorFile=" + logs.toAbsolutePath().resolve("bench-crash-%p.log"),
            "-XX:-CreateCoredumpOnCrash",
            "-Djmh.ignoreLock=true", // or any other JMH on the machine would fail every trial
            "-Djmh.shutdownTimeout=1", // threads that a provider leaves running are no fault
            "-Djmh.shutdownTimeout.step=1");
    try (PrintWriter log = new PrintWriter(out.resolve(LOG).toFile(), UTF_8)) {
      return new Bench(plan, listener, log).measure(trials, subject.withJvmArgs(flags));
    }
  }

  private BenchResult measure(List<Trial> trials, Subject subject)
      throws IOException, InterruptedException {
    Collections.nCopies(plan.effort().forks(), trials).forEach(pending::addAll);
    long workTokens = plan.full() ? Calibration.workTokens(subject, plan.effort().limit()) : 0;
    while (!pending.isEmpty()) {
      announceNext();
      Host host = new Host();
      List<String> arguments = JmhHost.arguments(plan.effort(), workTokens, List.copyOf(pending));
      Fork.Exit exit = Fork.run(subject, JmhHost.class, arguments, plan.effort().limit(), host);
      if (!pending.isEmpty()) {
        dropOut(pending.element(), host.explain(exit));
      }
    }
    List<Score> scores = new ArrayList<>();
    iterations.forEach((trial, values) -> scores.add(score(trial, values)));
    return new BenchResult(plan, scores, failures);
  }

  private void announceNext() {
    if (!pending.isEmpty()) {
      listener.starting(pending.element(), finished + 1, finished + pending.size());
    }
  }

  private void dropOut(Trial failed, String reason) {
    failures.add(new BenchResult.Failure(failed, reason));
    iterations.remove(failed);
    pending.removeIf(trial -> trial.contender().provider().equals(failed.contender().provider()));
  }

  private static Score score(Trial trial, Map<Metric, List<Double>> values) {
    Map<Metric, Estimate> estimates = new EnumMap<>(Metric.class);
    values.forEach((metric, list) -> estimates.put(metric, Estimate.of(list)));
    return new Score(trial, estimates);
  }

  /** What one {@link JmhHost} has to say. */
  private final class Host implements Fork.Listener {
    private Optional<String> failure = Optional.empty();

    @Override
    public void message(List<String> fields) {
      switch (fields.get(0)) {
        case JmhHost.VALUE ->
            iterations
                .computeIfAbsent(pending.element(), trial -> new EnumMap<>(Metric.class))
                .computeIfAbsent(Metric.valueOf(fields.get(1)), metric -> new ArrayList<>())
                .add(Double.parseDouble(fields.get(2)));
        case JmhHost.DONE -> {
          pending.remove();
          finished++;
          announceNext();
        }
        default -> failure = Optional.of(fields.get(1));
      }
    }

    @Override
    public void output(String line) {
      log.println(line);
      log.flush();
    }

    String explain(Fork.Exit exit) {
      if (exit.timedOut()) {
        return "it hung, and was killed after " + plan.effort().limit().toSeconds() + " s";
      }
      return failure.orElseGet(exit::describe);
    }
  }
}
