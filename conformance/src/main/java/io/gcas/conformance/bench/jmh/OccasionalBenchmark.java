package io.gcas.conformance.bench.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One thread makes an increment every 10 microseconds, beside another thread's stream of them. The
 * results to read are the latency of the method whose name ends in {@code Caller}, and the
 * throughput of the one whose name ends in {@code Stream}.
 */
public class OccasionalBenchmark extends Defaults {
  /** The time between the caller's updates, which is not measured. */
  @State(Scope.Thread)
  public static class Pause {
    @Setup(Level.Invocation)
    public void pass() {
      Count.spin(10_000);
    }
  }

  @Benchmark
  @Group("universal")
  public Count universalCaller(Counters.Construction shared, Pause pause) {
    return shared.universal.updateAndGet(Count::next);
  }

  @Benchmark
  @Group("universal")
  public Count universalStream(Counters.Construction shared) {
    return shared.universal.updateAndGet(Count::next);
  }

  @Benchmark
  @Group("atomicReference")
  public Count atomicReferenceCaller(Counters.Jdk shared, Pause pause) {
    return shared.atomic.updateAndGet(Count::next);
  }

  @Benchmark
  @Group("atomicReference")
  public Count atomicReferenceStream(Counters.Jdk shared) {
    return shared.atomic.updateAndGet(Count::next);
  }

  @Benchmark
  @Group("reentrantLock")
  public Count reentrantLockCaller(Counters.Jdk shared, Pause pause) {
    return shared.locked.updateAndGet(Count::next);
  }

  @Benchmark
  @Group("reentrantLock")
  public Count reentrantLockStream(Counters.Jdk shared) {
    return shared.locked.updateAndGet(Count::next);
  }

  @Benchmark
  @Group("monitor")
  public Count monitorCaller(Counters.Jdk shared, Pause pause) {
    return shared.monitor.updateAndGet(Count::next);
  }

  @Benchmark
  @Group("monitor")
  public Count monitorStream(Counters.Jdk shared) {
    return shared.monitor.updateAndGet(Count::next);
  }
}
