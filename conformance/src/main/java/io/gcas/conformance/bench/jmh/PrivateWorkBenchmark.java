package io.gcas.conformance.bench.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** Every thread does about 200 ns of its own work between increments of the shared record. */
@State(Scope.Benchmark)
public class PrivateWorkBenchmark extends Defaults {

  /** The work, in JMH's unit. The kit calibrates it once for all contenders. */
  @Param("100")
  long tokens;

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
