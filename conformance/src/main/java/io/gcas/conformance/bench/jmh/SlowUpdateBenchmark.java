package io.gcas.conformance.bench.jmh;

import static io.gcas.conformance.bench.jmh.AllSlowBenchmark.SLOW_UPDATE;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.Control;

/**
 * One thread's update takes 50 microseconds, whoever runs it, and races another thread's stream of
 * increments. The result to read is the latency of the method whose name ends in {@code Slow}.
 *
 * <p>The stream stops when the iteration does, so an update that starves still ends, and is
 * recorded as having taken the rest of the iteration.
 */
@BenchmarkMode(Mode.SampleTime)
public class SlowUpdateBenchmark extends Defaults {
  /**
   * JMH samples all methods of a group as rarely as its quickest one. Increments come in bursts
   * longer than a slow update, so that the slow updates are sampled densely.
   */
  private static final int BURST = 50_000;

  @Benchmark
  @Group("universal")
  public void universalSlow(Counters.Construction shared, Control control) {
    race(1, control, () -> shared.universal.updateAndGet(SLOW_UPDATE));
  }

  @Benchmark
  @Group("universal")
  public void universalQuick(Counters.Construction shared, Control control) {
    race(BURST, control, () -> shared.universal.updateAndGet(Count::next));
  }

  @Benchmark
  @Group("withoutFastPath")
  public void withoutFastPathSlow(Counters.WithoutFastPath shared, Control control) {
    race(1, control, () -> shared.universal.updateAndGet(SLOW_UPDATE));
  }

  @Benchmark
  @Group("withoutFastPath")
  public void withoutFastPathQuick(Counters.WithoutFastPath shared, Control control) {
    race(BURST, control, () -> shared.universal.updateAndGet(Count::next));
  }

  @Benchmark
  @Group("atomicReference")
  public void atomicReferenceSlow(Counters.Jdk shared, Control control) {
    race(1, control, () -> shared.atomic.updateAndGet(SLOW_UPDATE));
  }

  @Benchmark
  @Group("atomicReference")
  public void atomicReferenceQuick(Counters.Jdk shared, Control control) {
    race(BURST, control, () -> shared.atomic.updateAndGet(Count::next));
  }

  @Benchmark
  @Group("reentrantLock")
  public void reentrantLockSlow(Counters.Jdk shared, Control control) {
    race(1, control, () -> shared.locked.updateAndGet(SLOW_UPDATE));
  }

  @Benchmark
  @Group("reentrantLock")
  public void reentrantLockQuick(Counters.Jdk shared, Control control) {
    race(BURST, control, () -> shared.locked.updateAndGet(Count::next));
  }

  /**
   * Updates only while JMH measures: its loops before and after would wait for a starved thread.
   */
  private static void race(int times, Control control, Runnable update) {
    for (int i = 0; i < times && control.startMeasurement && !control.stopMeasurement; i++) {
      update.run();
    }
  }
}
