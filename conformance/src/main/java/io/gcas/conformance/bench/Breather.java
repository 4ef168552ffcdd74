package io.gcas.conformance.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.IterationType;

/**
 * Leaves the processors to the compiler after each warm-up iteration. Beside a crowd of busy
 * threads it would still be at work when a short fork is measured. This measures nothing: a
 * profiler is merely what JMH calls while the fork's workers are idle.
 */
public final class Breather implements InternalProfiler {
  /** For each thread that a processor has to run, up to three. */
  private static final int MILLIS = 25;

  @Override
  public String getDescription() {
    return "Lets the compiler catch up";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {}

  @Override
  public List<Result<?>> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    if (iteration.getType() == IterationType.WARMUP) {
      int load = benchmark.getThreads() / Runtime.getRuntime().availableProcessors();
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos((long) MILLIS * Math.min(load, 3)));
    }
    return List.of();
  }
}
