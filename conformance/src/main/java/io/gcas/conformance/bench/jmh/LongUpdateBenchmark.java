package io.gcas.conformance.bench.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Group;

/**
 * One thread's updates take a millisecond each, whoever runs them, beside another thread's stream
 * of increments. The result to read is the throughput of the method whose name ends in {@code
 * Slow}. An AtomicReference takes no part, since on it such an update never ends.
 */
public class LongUpdateBenchmark extends Defaults {
  private static Count slowly(Count count) {
    return count.nextAfterSpinning(1_000_000);
  }

  @Benchmark
  @Group("universal")
  public Count universalSlow(Counters.Construction shared) {
    return shared.universal.updateAndGet(LongUpdateBenchmark::slowly);
  }

  @Benchmark
  @Group("universal")
  public Count universalQuick(Counters.Construction shared) {
    return shared.universal.updateAndGet(Count::next);
  }

  @Benchmark
  @Group("reentrantLock")
  public Count reentrantLockSlow(Counters.Jdk shared) {
    return shared.locked.updateAndGet(LongUpdateBenchmark::slowly);
  }

  @Benchmark
  @Group("reentrantLock")
  public Count reentrantLockQuick(Counters.Jdk shared) {
    return shared.locked.updateAndGet(Count::next);
  }
}
