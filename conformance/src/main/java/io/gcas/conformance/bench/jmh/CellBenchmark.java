package io.gcas.conformance.bench.jmh;

import io.gcas.api.Gcas;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** An increment by the usual loop of read and compare-and-set, on a cell of any value. */
public class CellBenchmark extends Defaults {

  /** The count in a provider's cell. */
  @State(Scope.Benchmark)
  public static class Shared {
    Gcas<Count> cell;

    @Setup
    public void create(Chosen chosen) {
      cell = chosen.provider().newCell(new Count(0));
    }
  }

  @Benchmark
  public void cell(Shared shared) {
    Count seen;
    do {
      seen = shared.cell.get();
    } while (!shared.cell.compareAndSet(CellBenchmark::same, seen, seen.next()));
  }

  @Benchmark
  public void atomicReference(Counters.Jdk shared) {
    Count seen;
    do {
      seen = shared.atomic.get();
    } while (!shared.atomic.compareAndSet(seen, seen.next()));
  }

  private static boolean same(Object current, Object probe) {
    return current == probe;
  }
}
