package io.gcas.conformance.bench.jmh;

import io.gcas.universal.CopyOnWrite;
import io.gcas.universal.Universal;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Nine lookups for each update of a sorted map of 100,000 counts: as a persistent tree, as a
 * TreeMap that is copied on write, and as a TreeMap that is changed in place under a lock.
 */
public class LargeStateBenchmark extends Defaults {
  private static final int KEYS = 100_000;

  /** The persistent tree. */
  @State(Scope.Benchmark)
  public static class Persistent {
    Universal<Tree> tree;

    @Setup
    public void create(Chosen chosen) {
      tree = Universal.of(Tree.zeros(0, KEYS), chosen.provider());
    }
  }

  /** The TreeMap that is copied. */
  @State(Scope.Benchmark)
  public static class Copied {
    CopyOnWrite<TreeMap<Integer, Count>> map;

    @Setup
    public void create(Chosen chosen) {
      map = Universal.copyOnWrite(Count.zeros(KEYS), TreeMap::new, chosen.provider());
    }
  }

  /** The TreeMap under a lock. */
  @State(Scope.Benchmark)
  public static class InPlace {
    final ReentrantLock lock = new ReentrantLock();
    final TreeMap<Integer, Count> map = Count.zeros(KEYS);
  }

  @Benchmark
  public Object universal(Persistent shared) {
    Integer key = anyKey();
    return isRead()
        ? shared.tree.get().get(key)
        : shared.tree.updateAndGet(tree -> tree.increment(key));
  }

  @Benchmark
  public Count copyOnWrite(Copied shared) {
    Integer key = anyKey();
    return isRead()
        ? shared.map.snapshot().get(key)
        : shared.map.update(map -> increment(map, key));
  }

  @Benchmark
  public Count reentrantLock(InPlace shared) {
    Integer key = anyKey();
    boolean isRead = isRead();
    shared.lock.lock();
    try {
      return isRead ? shared.map.get(key) : increment(shared.map, key);
    } finally {
      shared.lock.unlock();
    }
  }

  private static Count increment(Map<Integer, Count> map, Integer key) {
    return map.computeIfPresent(key, (same, count) -> count.next());
  }

  private static Integer anyKey() {
    return ThreadLocalRandom.current().nextInt(KEYS);
  }

  private static boolean isRead() {
    return ThreadLocalRandom.current().nextInt(10) != 0;
  }
}
