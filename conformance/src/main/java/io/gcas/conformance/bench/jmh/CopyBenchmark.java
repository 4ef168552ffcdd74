package io.gcas.conformance.bench.jmh;

import io.gcas.universal.CopyOnWrite;
import io.gcas.universal.Universal;
import java.util.Map;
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

  /** The same, where updates may share a copy. */
  @State(Scope.Benchmark)
  public static class Batched {
    CopyOnWrite<TreeMap<Integer, Count>> map;

    @Setup
    public void create(Chosen chosen) {
      map = Universal.batchedCopyOnWrite(Count.zeros(KEYS), TreeMap::new, chosen.provider());
    }
  }

  /** The map as one would copy it by hand. */
  @State(Scope.Benchmark)
  public static class HandWritten {
    final AtomicReference<TreeMap<Integer, Count>> atomic =
        new AtomicReference<>(Count.zeros(KEYS));
  }

  /** What an update captures: an ordinary object, which is neither a record nor immutable. */
  private static final class Order {
    int key = ThreadLocalRandom.current().nextInt(KEYS);

    Count applyTo(Map<Integer, Count> map) {
      return map.put(key, map.get(key).next());
    }
  }

  @Benchmark
  public Count universal(Construction shared) {
    return shared.map.update(new Order()::applyTo);
  }

  @Benchmark
  public Count batched(Batched shared) {
    return shared.map.update(new Order()::applyTo);
  }

  @Benchmark
  public Object atomicReference(HandWritten shared) {
    Order order = new Order();
    return shared.atomic.updateAndGet(
        map -> {
          TreeMap<Integer, Count> copy = new TreeMap<>(map);
          order.applyTo(copy);
          return copy;
        });
  }
}
