package io.gcas.conformance.bench.jmh;

import org.openjdk.jmh.annotations.Benchmark;

/** Reads the field of a shared record that nobody is changing. */
public class ReadBenchmark extends Defaults {
  @Benchmark
  public long universal(Counters.Construction shared) {
    return shared.universal.get().value();
  }

  @Benchmark
  public long atomicReference(Counters.Jdk shared) {
    return shared.atomic.get().value();
  }
}
