package io.gcas.conformance.bench.jmh;

import io.gcas.universal.CopyOnWrite;
import io.gcas.universal.Universal;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Every operation updates one of the 5,000 entries of a TreeMap that is copied on write. */
public class CopyBenchmark extends Defaults {
  private static final int KEYS = 5_000;

  /** The map in the construction's keeping. */
  @State(Scope.Benchmark)
  public static class Construction {
    CopyOnWrite<TreeMap<Integer, Count>> map;

    @Setup
    public void create(Chosen chosen) {
      map = Universal.copyOnWrite(Count.zeros(KEYS), TreeMap::new, chosen.provider());
    }
  }

  /** The map as one would copy it by hand. */
  @State(Scope.Benchmark)
  public static class HandWritten {
    final AtomicReference<TreeMap<Integer, Count>> atomic =
        new AtomicReference<>(Count.zeros(KEYS));
  }

  @Benchmark
  public Count universal(Construction shared) {
    int key = ThreadLocalRandom.current().nextInt(KEYS);
    return shared.map.update(map -> map.put(key, map.get(key).next()));
  }

  @Benchmark
  public Object atomicReference(HandWritten shared) {
    int key = ThreadLocalRandom.current().nextInt(KEYS);
    return shared.atomic.updateAndGet(
        map -> {
          TreeMap<Integer, Count> copy = new TreeMap<>(map);
          copy.put(key, map.get(key).next());
          return copy;
        });
  }
}
