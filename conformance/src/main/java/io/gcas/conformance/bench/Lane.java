package io.gcas.conformance.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/** One JMH fork of one trial, which runs an iteration only when it is told to. */
final class Lane {
  private final Trial trial;
  private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  private final FutureTask<RunResult> run;
  private Socket turnstile;

  /** Starts the fork. No provider's code runs in it before the first {@link #iterate}. */
  Lane(Trial trial, ChainedOptionsBuilder options) throws IOException {
    this.trial = trial;
    options.include("^" + Pattern.quote(trial.benchmark()) + "$").threads(trial.threads());
    options.mode(measuresThroughput() ? Mode.Throughput : Mode.SampleTime);
    trial.contender().provider().ifPresent(name -> options.param("provider", name));
    options.addProfiler(Turnstile.class, Integer.toString(listener.getLocalPort()));
    if (trial.scenario().metrics().contains(Metric.BYTES)) {
      options.addProfiler(GCProfiler.class);
    }
    run =
        new FutureTask<>(
            () -> {
              try (listener) {
                return new Runner(options.build()).runSingle();
              }
            });
    new Thread(run, "JMH for " + trial.describe()).start();
  }

  /** Waits until the fork is ready for its first iteration. */
  void awaitStart() throws IOException, InterruptedException, ExecutionException {
    try {
      turnstile = listener.accept();
    } catch (IOException jmhGaveUp) {
      run.get();
      throw jmhGaveUp;
    }
    awaitTurnstile();
  }

  /** Runs one iteration, and waits until the fork is ready for another or has ended. */
  void iterate() throws IOException, InterruptedException, ExecutionException {
    turnstile.getOutputStream().write(0);
    awaitTurnstile();
  }

  private void awaitTurnstile() throws InterruptedException, ExecutionException {
    try {
      if (turnstile.getInputStream().read() >= 0) {
        return;
      }
    } catch (IOException reset) {
      // The fork has died, and JMH is about to say how.
    }
    run.get();
  }

  /** Returns the measured iterations, once the last has run. */
  List<Iteration> iterations() throws InterruptedException, ExecutionException {
    return run.get().getBenchmarkResults().stream()
        .flatMap(fork -> fork.getIterationResults().stream())
        .map(this::read)
        .toList();
  }

  private boolean measuresThroughput() {
    return trial.scenario().headline() == Metric.THROUGHPUT;
  }

  private Iteration read(IterationResult iteration) {
    Optional<String> role = trial.scenario().role().map(trial.contender().method()::concat);
    Result<?> result =
        role.isPresent()
            ? iteration.getSecondaryResults().get(role.get())
            : iteration.getPrimaryResult();
    NavigableMap<Double, Long> latencies = new TreeMap<>();
    if (measuresThroughput()) {
      return new Iteration(result.getScore(), bytes(iteration), leastShare(iteration), latencies);
    }
    result
        .getStatistics()
        .getRawData()
        .forEachRemaining(bin -> latencies.put(bin.getKey(), bin.getValue()));
    return new Iteration(Double.NaN, Double.NaN, Double.NaN, latencies);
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
}
