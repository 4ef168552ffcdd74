package io.gcas.conformance.bench.study;

import io.gcas.conformance.bench.jmh.Counters;
import io.gcas.conformance.bench.jmh.Defaults;
import org.openjdk.jmh.annotations.Benchmark;

/** Reads the field of a shared record that nobody is changing. */
public class ReadBenchmark extends Defaults {
  @Benchmark
  public long universal(Counters shared) {
    return shared.universal.get().value();
  }

  @Benchmark
  public long atomicReference(Counters shared) {
    return shared.atomic.get().value();
  }
}
