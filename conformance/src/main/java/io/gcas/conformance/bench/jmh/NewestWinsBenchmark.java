package io.gcas.conformance.bench.jmh;

import io.gcas.api.Comparison;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import java.util.concurrent.atomic.AtomicReference;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * A register keeps the payload with the highest timestamp. Each thread counts its own timestamps:
 * one thread always swaps, and of several, those that lag are refused until they catch up.
 */
@State(Scope.Thread)
public class NewestWinsBenchmark extends Defaults {
  private static final String PAYLOAD = "payload";

  private long clock;

  /** The register as a keyed cell, and as one would write it by hand. */
  @State(Scope.Benchmark)
  public static class Shared {
    final AtomicReference<Keyed<String>> atomic = new AtomicReference<>(new Keyed<>(0, PAYLOAD));
    KeyedGcas<String> cell;

    @Setup
    public void create(Chosen chosen) {
      cell = chosen.provider().newKeyedCell(0, PAYLOAD);
    }
  }

  @Benchmark
  public void cell(Shared shared, Calls calls) {
    if (calls.begin()) {
      long now = ++clock;
      shared.cell.compareAndSet(Comparison.LESS, now, now, PAYLOAD);
      calls.end();
    }
  }

  @Benchmark
  public void atomicReference(Shared shared, Calls calls) {
    if (calls.begin()) {
      long now = ++clock;
      Keyed<String> seen;
      do {
        seen = shared.atomic.get();
      } while (seen.key() < now && !shared.atomic.compareAndSet(seen, new Keyed<>(now, PAYLOAD)));
      calls.end();
    }
  }
}
