package io.gcas.conformance.bench.jmh;

import java.util.function.UnaryOperator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.annotations.GroupThreads;
import org.openjdk.jmh.infra.Control;

/**
 * One thread stalls for 10 ms inside each of its updates, as if descheduled, while two others
 * increment. The result to read is the throughput of the method whose name ends in {@code Others}.
 */
public class StallBenchmark extends Defaults {
  @Benchmark
  @Group("universal")
  public Count universalStalled(Counters.Construction shared, Control control) {
    return shared.universal.updateAndGet(stalling(control));
  }

  @Benchmark
  @Group("universal")
  @GroupThreads(2)
  public Count universalOthers(Counters.Construction shared) {
    return shared.universal.updateAndGet(Count::next);
  }

  @Benchmark
  @Group("atomicReference")
  public Count atomicReferenceStalled(Counters.Jdk shared, Control control) {
    return shared.atomic.updateAndGet(stalling(control));
  }

  @Benchmark
  @Group("atomicReference")
  @GroupThreads(2)
  public Count atomicReferenceOthers(Counters.Jdk shared) {
    return shared.atomic.updateAndGet(Count::next);
  }

  @Benchmark
  @Group("reentrantLock")
  public Count reentrantLockStalled(Counters.Jdk shared, Control control) {
    return shared.locked.updateAndGet(stalling(control));
  }

  @Benchmark
  @Group("reentrantLock")
  @GroupThreads(2)
  public Count reentrantLockOthers(Counters.Jdk shared) {
    return shared.locked.updateAndGet(Count::next);
  }

  @Benchmark
  @Group("monitor")
  public Count monitorStalled(Counters.Jdk shared, Control control) {
    return shared.monitor.updateAndGet(stalling(control));
  }

  @Benchmark
  @Group("monitor")
  @GroupThreads(2)
  public Count monitorOthers(Counters.Jdk shared) {
    return shared.monitor.updateAndGet(Count::next);
  }

  /** Stalls the calling thread only, never a helper, and not once the iteration is over. */
  private static UnaryOperator<Count> stalling(Control control) {
    Thread owner = Thread.currentThread();
    return count -> {
      if (Thread.currentThread().equals(owner) && !control.stopMeasurement) {
        return count.nextAfterSleeping(10);
      }
      return count.next();
    };
  }
}
