package io.gcas.conformance.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gcas.conformance.fork.Messages;
import java.lang.management.ManagementFactory;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * The JVM from which JMH forks, so that those forks inherit the provider path and the user's flags.
 * It runs trials in order, one fork each, and stops at the first that fails.
 */
final class JmhHost {
  /** Followed by a metric and its value in one iteration of the current trial. */
  static final String VALUE = "value";

  /** Ends a trial. */
  static final String DONE = "done";

  /** Followed by why the current trial failed. */
  static final String FAILED = "failed";

  private static final int SETTINGS = 5;

  /** With more threads than processors, the JIT compiler gets only a share of one. */
  private static final int CROWDED_WARMUP_FACTOR = 4;

  private JmhHost() {}

  /** Returns the arguments for {@link #main}. */
  static List<String> arguments(Effort effort, long workTokens, List<Trial> trials) {
    Stream<?> settings =
        Stream.of(
            effort.warmups(),
            effort.warmupMillis(),
            effort.iterations(),
            effort.iterationMillis(),
            workTokens);
    return Stream.concat(settings, trials.stream().map(JmhHost::encode))
        .map(String::valueOf)
        .toList();
  }

  public static void main(String[] args) {
    try {
      for (int i = SETTINGS; i < args.length; i++) {
        run(decode(args[i]), settings(args));
        Messages.send(DONE);
      }
    } catch (RunnerException | RuntimeException e) {
      Messages.send(FAILED, rootCause(e));
    }
  }

  private static ChainedOptionsBuilder settings(String[] args) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .warmupIterations(Integer.parseInt(args[0]))
            .warmupTime(TimeValue.milliseconds(Long.parseLong(args[1])))
            .measurementIterations(Integer.parseInt(args[2]))
            .measurementTime(TimeValue.milliseconds(Long.parseLong(args[3])))
            .param("tokens", args[4])
            .forks(1)
            .shouldFailOnError(true);
    // A heap limit of the user's takes the place of the benchmarks' own fixed heap.
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> flag.startsWith("-Xmx"))
        .forEach(flag -> options.jvmArgsPrepend(flag.replace("-Xmx", "-Xms")));
    return options;
  }

  private static void run(Trial trial, ChainedOptionsBuilder options) throws RunnerException {
    List<Metric> metrics = trial.scenario().metrics();
    options.include("^" + Pattern.quote(trial.benchmark()) + "$").threads(trial.threads());
    options.mode(metrics.contains(Metric.THROUGHPUT) ? Mode.Throughput : Mode.SampleTime);
    if (trial.threads() > Runtime.getRuntime().availableProcessors()) {
      options.warmupIterations(CROWDED_WARMUP_FACTOR * options.build().getWarmupIterations().get());
    }
    trial.contender().provider().ifPresent(name -> options.param("provider", name));
    if (metrics.contains(Metric.BYTES)) {
      options.addProfiler(GCProfiler.class);
    }
    for (var fork : new Runner(options.build()).runSingle().getBenchmarkResults()) {
      for (IterationResult iteration : fork.getIterationResults()) {
        metrics.forEach(metric -> Messages.send(VALUE, metric, read(metric, trial, iteration)));
      }
    }
  }

  private static double read(Metric metric, Trial trial, IterationResult iteration) {
    Optional<String> role = trial.scenario().role().map(trial.contender().method()::concat);
    Result<?> result =
        role.isPresent()
            ? iteration.getSecondaryResults().get(role.get())
            : iteration.getPrimaryResult();
    return switch (metric) {
      case THROUGHPUT -> result.getScore();
      case BYTES -> bytes(iteration);
      case LEAST_SHARE -> leastShare(iteration);
      case P50 -> result.getStatistics().getPercentile(50);
      case P99 -> result.getStatistics().getPercentile(99);
      case P99_9 -> result.getStatistics().getPercentile(99.9);
    };
  }

  private static double bytes(IterationResult iteration) {
    Result<?> perOperation = iteration.getSecondaryResults().get("gc.alloc.rate.norm");
    return perOperation == null ? Double.NaN : perOperation.getScore();
  }

  private static double leastShare(IterationResult iteration) {
    DoubleSummaryStatistics threads = new DoubleSummaryStatistics();
    for (Result<?> thread : iteration.getRawPrimaryResults()) {
      threads.accept(thread.getScore());
    }
    return threads.getMin() / threads.getAverage();
  }

  /** JMH reports what a benchmark threw as a suppressed exception of its own. */
  private static Throwable rootCause(Throwable thrown) {
    Throwable cause = thrown;
    while (cause.getCause() != null && cause.getClass().getName().startsWith("org.openjdk.jmh.")) {
      cause = cause.getCause();
    }
    return cause.getSuppressed().length > 0 ? cause.getSuppressed()[0] : cause;
  }

  private static String encode(Trial trial) {
    Contender contender = trial.contender();
    return trial.scenario()
        + ":"
        + contender.method()
        + ":"
        + trial.threads()
        + contender.provider().map(name -> ":" + URLEncoder.encode(name, UTF_8)).orElse("");
  }

  private static Trial decode(String encoded) {
    String[] fields = encoded.split(":", -1);
    Optional<String> provider =
        Arrays.stream(fields).skip(3).findAny().map(name -> URLDecoder.decode(name, UTF_8));
    return new Trial(
        Scenario.valueOf(fields[0]),
        new Contender(fields[1], fields[1], provider),
        Integer.parseInt(fields[2]));
  }
}
