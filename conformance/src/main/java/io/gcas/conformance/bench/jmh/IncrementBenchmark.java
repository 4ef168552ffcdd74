package io.gcas.conformance.bench.jmh;

import org.openjdk.jmh.annotations.Benchmark;

/** Every thread increments one shared record, back to back: the most contention there can be. */
public class IncrementBenchmark extends Defaults {
  @Benchmark
  public Count universal(Counters.Construction shared) {
    return shared.universal.updateAndGet(Count::next);
  }

  @Benchmark
  public Count withoutFastPath(Counters.WithoutFastPath shared) {
    return shared.universal.updateAndGet(Count::next);
  }

  @Benchmark
  public Count atomicReference(Counters.Jdk shared) {
    return shared.atomic.updateAndGet(Count::next);
  }

  @Benchmark
  public Count reentrantLock(Counters.Jdk shared) {
    return shared.locked.updateAndGet(Count::next);
  }

  @Benchmark
  public Count monitor(Counters.Jdk shared) {
    return shared.monitor.updateAndGet(Count::next);
  }
}
