package io.gcas.conformance.bench.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** Every thread does about 200 ns of its own work between increments of the shared record. */
@State(Scope.Benchmark)
public class PrivateWorkBenchmark extends Defaults {
  private static final long WORK_NANOS = 200;

  /** The work, in JMH's unit. The kit passes every contender one result of {@link #calibrate}. */
  @Param("100")
  long tokens;

  /** Returns how many tokens take 200 ns here, going by the least disturbed of many tries. */
  public static long calibrate() {
    int tokens = 100;
    int calls = 500;
    long best = Long.MAX_VALUE;
    for (int attempt = 0; attempt < 1_000; attempt++) {
      long start = System.nanoTime();
      for (int i = 0; i < calls; i++) {
        Blackhole.consumeCPU(tokens);
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    return WORK_NANOS * tokens * calls / Math.max(best, 1);
  }

  /** Shows what the work really costs. */
  @Benchmark
  public void workAlone() {
    Blackhole.consumeCPU(tokens);
  }

  @Benchmark
  public Count universal(Counters.Construction shared) {
    Blackhole.consumeCPU(tokens);
    return shared.universal.updateAndGet(Count::next);
  }

  @Benchmark
  public Count atomicReference(Counters.Jdk shared) {
    Blackhole.consumeCPU(tokens);
    return shared.atomic.updateAndGet(Count::next);
  }

  @Benchmark
  public Count reentrantLock(Counters.Jdk shared) {
    Blackhole.consumeCPU(tokens);
    return shared.locked.updateAndGet(Count::next);
  }

  @Benchmark
  public Count monitor(Counters.Jdk shared) {
    Blackhole.consumeCPU(tokens);
    return shared.monitor.updateAndGet(Count::next);
  }
}
