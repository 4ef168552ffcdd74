package io.gcas.conformance.bench.jmh;

import org.openjdk.jmh.annotations.Benchmark;

/** An increment by the usual loop of read and compare-and-set, on a cell of any value. */
public class CellBenchmark extends Defaults {
  @Benchmark
  public void cell(Counters shared) {
    Count seen;
    do {
      seen = shared.cell.get();
    } while (!shared.cell.compareAndSet(CellBenchmark::same, seen, seen.next()));
  }

  @Benchmark
  public void atomicReference(Counters shared) {
    Count seen;
    do {
      seen = shared.atomic.get();
    } while (!shared.atomic.compareAndSet(seen, seen.next()));
  }

  private static boolean same(Object current, Object probe) {
    return current == probe;
  }
}
