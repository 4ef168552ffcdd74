package io.gcas.conformance.bench.study;

import io.gcas.conformance.bench.jmh.Calls;
import io.gcas.conformance.bench.jmh.Chosen;
import io.gcas.conformance.bench.jmh.Count;
import io.gcas.conformance.bench.jmh.Defaults;
import io.gcas.conformance.bench.jmh.Sharing;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Back-to-back increments from 1,000 frames deep, as under a web framework. */
@State(Scope.Benchmark)
public class DeepStackBenchmark extends Defaults {
  /** The updates in one descent: so many that the recursion takes about 1% of the time. */
  private static final int UPDATES = 50_000;

  private Sharing<Count> shared;

  @Setup
  public void create(Chosen chosen) {
    shared = Sharing.of(new Count(0), chosen.contender, chosen.provider());
  }

  @Benchmark
  public void call(Calls calls) {
    descend(1_000, calls);
  }

  private void descend(int frames, Calls calls) {
    if (frames > 0) {
      descend(frames - 1, calls);
      return;
    }
    for (int i = 0; i < UPDATES && calls.begin(); i++) {
      shared.updateAndGet(Count::next);
      calls.end();
    }
  }
}
