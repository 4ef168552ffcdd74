package io.gcas.conformance.bench.study;

import io.gcas.conformance.bench.jmh.Calls;
import io.gcas.conformance.bench.jmh.Chosen;
import io.gcas.conformance.bench.jmh.Count;
import io.gcas.conformance.bench.jmh.Defaults;
import io.gcas.universal.Universal;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.LockSupport;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** An object changes once a millisecond, while 1,000 polls wait for a state that never comes. */
@State(Scope.Benchmark)
public class PollsBenchmark extends Defaults {
  private static final int POLLS = 1_000;
  private static final long PERIOD_NANOS = 1_000_000;

  private Universal<Count> object;

  @Setup
  public void create(Chosen chosen) {
    object = Universal.of(new Count(0), chosen.provider());
    for (int i = 0; i < POLLS; i++) {
      var unused = object.awaitAsync(count -> count.value() < 0, ForkJoinPool.commonPool());
    }
  }

  @Benchmark
  public void universal(Calls calls) {
    if (calls.begin()) {
      object.updateAndGet(Count::next);
      calls.end();
      LockSupport.parkNanos(PERIOD_NANOS - Math.floorMod(System.nanoTime(), PERIOD_NANOS));
    }
  }
}
