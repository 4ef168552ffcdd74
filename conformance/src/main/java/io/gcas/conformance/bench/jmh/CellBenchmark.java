package io.gcas.conformance.bench.jmh;

import io.gcas.api.Gcas;
import java.util.concurrent.atomic.AtomicReference;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** An increment by the usual loop of read and compare-and-set, on a cell of any value. */
@State(Scope.Benchmark)
public class CellBenchmark extends Defaults {
  private final AtomicReference<Count> atomic = new AtomicReference<>(new Count(0));
  private Gcas<Count> cell;

  @Setup
  public void create(Chosen chosen) {
    cell = chosen.provider().newCell(new Count(0));
  }

  @Benchmark
  public void cell() {
    Count seen;
    do {
      seen = cell.get();
    } while (!cell.compareAndSet(CellBenchmark::same, seen, seen.next()));
  }

  @Benchmark
  public void atomicReference() {
    Count seen;
    do {
      seen = atomic.get();
    } while (!atomic.compareAndSet(seen, seen.next()));
  }

  private static boolean same(Object current, Object probe) {
    return current == probe;
  }
}
