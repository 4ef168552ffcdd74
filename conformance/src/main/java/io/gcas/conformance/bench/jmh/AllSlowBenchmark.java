package io.gcas.conformance.bench.jmh;

import java.util.function.UnaryOperator;
import org.openjdk.jmh.annotations.Benchmark;

/**
 * Every update takes 50 microseconds, whoever runs it. This is the construction's worst case: a
 * thread that helps repeats the work, where one that waits for a lock leaves its processor free.
 */
public class AllSlowBenchmark extends Defaults {
  static final UnaryOperator<Count> SLOW_UPDATE = count -> count.nextAfterSpinning(50_000);

  @Benchmark
  public Count universal(Counters.Construction shared) {
    return shared.universal.updateAndGet(SLOW_UPDATE);
  }

  @Benchmark
  public Count atomicReference(Counters.Jdk shared) {
    return shared.atomic.updateAndGet(SLOW_UPDATE);
  }

  @Benchmark
  public Count reentrantLock(Counters.Jdk shared) {
    return shared.locked.updateAndGet(SLOW_UPDATE);
  }
}
