package io.gcas.conformance.bench.jmh;

import io.gcas.universal.Universal;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Nine lookups for each update of a map of 16 counts. The map is never changed once it is shared:
 * for every contender an update copies it. The two locks guard lookups as well as updates.
 */
@State(Scope.Benchmark)
public class MapBenchmark extends Defaults {
  private static final int KEYS = 16;

  private final AtomicReference<Map<Integer, Count>> atomic = new AtomicReference<>(zeros());
  private final Locked<Map<Integer, Count>> locked = new Locked<>(zeros());
  private final Monitor<Map<Integer, Count>> monitor = new Monitor<>(zeros());

  /** The map in the construction's keeping. */
  @State(Scope.Benchmark)
  public static class Construction {
    Universal<Map<Integer, Count>> universal;

    @Setup
    public void create(Chosen chosen) {
      universal = Universal.of(zeros(), chosen.provider());
    }
  }

  @Benchmark
  public Count universal(Construction shared) {
    int key = anyKey();
    return (isRead() ? shared.universal.get() : shared.universal.updateAndGet(increment(key)))
        .get(key);
  }

  @Benchmark
  public Count atomicReference() {
    int key = anyKey();
    return (isRead() ? atomic.get() : atomic.updateAndGet(increment(key))).get(key);
  }

  @Benchmark
  public Count reentrantLock() {
    int key = anyKey();
    return (isRead() ? locked.get() : locked.updateAndGet(increment(key))).get(key);
  }

  @Benchmark
  public Count monitor() {
    int key = anyKey();
    return (isRead() ? monitor.get() : monitor.updateAndGet(increment(key))).get(key);
  }

  private static int anyKey() {
    return ThreadLocalRandom.current().nextInt(KEYS);
  }

  private static boolean isRead() {
    return ThreadLocalRandom.current().nextInt(10) != 0;
  }

  private static UnaryOperator<Map<Integer, Count>> increment(int key) {
    return map -> {
      Map<Integer, Count> copy = new HashMap<>(map);
      copy.put(key, map.get(key).next());
      return copy;
    };
  }

  private static Map<Integer, Count> zeros() {
    return new HashMap<>(Count.zeros(KEYS));
  }
}
