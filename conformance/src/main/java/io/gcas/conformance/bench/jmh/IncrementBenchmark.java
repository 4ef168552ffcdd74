package io.gcas.conformance.bench.jmh;

import org.openjdk.jmh.annotations.Benchmark;

/**
 * Threads increment one shared record. The parameters of {@link Load} and {@link Calls} turn this
 * into most of the scenarios. By default every thread updates back to back, which is the most
 * contention there can be.
 */
public class IncrementBenchmark extends Defaults {
  @Benchmark
  public void universal(Counters shared, Load load) {
    if (load.begin()) {
      shared.universal.updateAndGet(load);
      load.end();
    }
  }

  @Benchmark
  public void withoutFastPath(Counters shared, Load load) {
    if (load.begin()) {
      shared.withoutFastPath.updateAndGet(load);
      load.end();
    }
  }

  @Benchmark
  public void atomicReference(Counters shared, Load load) {
    if (load.begin()) {
      shared.atomic.updateAndGet(load);
      load.end();
    }
  }

  @Benchmark
  public void napping(Counters shared, Load load) {
    if (load.begin()) {
      Napping.updateAndGet(shared.atomic, load);
      load.end();
    }
  }

  @Benchmark
  public void reentrantLock(Counters shared, Load load) {
    if (load.begin()) {
      shared.locked.updateAndGet(load);
      load.end();
    }
  }

  @Benchmark
  public void monitor(Counters shared, Load load) {
    if (load.begin()) {
      shared.monitor.updateAndGet(load);
      load.end();
    }
  }

  /** Updates nothing, and so shows what the work between updates really costs. */
  @Benchmark
  public void workAlone(Load load) {
    if (load.begin()) {
      load.end();
    }
  }
}
