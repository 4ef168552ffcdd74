package io.gcas.conformance.bench.study;

import io.gcas.conformance.bench.jmh.Calls;
import io.gcas.conformance.bench.jmh.Chosen;
import io.gcas.conformance.bench.jmh.Count;
import io.gcas.conformance.bench.jmh.Defaults;
import io.gcas.conformance.bench.jmh.Locked;
import io.gcas.conformance.bench.jmh.Sharing;
import io.gcas.universal.CopyOnWrite;
import io.gcas.universal.Universal;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Threads look up and increment the counts in a map. Most contenders copy the map for an update,
 * and the locks among them guard lookups as well.
 */
@State(Scope.Benchmark)
public class MapBenchmark extends Defaults {
  @Param("16")
  int keys;

  @Param("false")
  boolean sorted;

  @Param("90")
  int readPercent;

  private Function<Integer, Object> read;
  private Function<Integer, Object> write;

  @Setup
  public void create(Chosen chosen) {
    UnaryOperator<Map<Integer, Count>> copier =
        sorted ? map -> new TreeMap<>((SortedMap<Integer, Count>) map) : HashMap::new;
    Map<Integer, Count> zeros = sorted ? new TreeMap<>() : new HashMap<>();
    IntStream.range(0, keys).forEach(key -> zeros.put(key, new Count(0)));
    switch (chosen.contender) {
      case "copyOnWrite" -> use(Universal.copyOnWrite(zeros, copier, chosen.provider()));
      case "batched" -> use(Universal.batchedCopyOnWrite(zeros, copier, chosen.provider()));
      case "tree" -> {
        Universal<Tree> shared = Universal.of(Tree.zeros(0, keys), chosen.provider());
        read = key -> shared.get().get(key);
        write = key -> shared.updateAndGet(tree -> tree.increment(key));
      }
      case "inPlace" -> {
        Locked<Map<Integer, Count>> shared = new Locked<>(zeros);
        read = key -> shared.read(map -> map.get(key));
        write = key -> shared.updateAndGet(map -> increment(map, key));
      }
      default -> {
        Sharing<Map<Integer, Count>> shared =
            Sharing.of(zeros, chosen.contender, chosen.provider());
        read = key -> shared.reader().get().get(key);
        write = key -> shared.updateAndGet(map -> increment(copier.apply(map), key));
      }
    }
  }

  @Benchmark
  public Object call(Calls calls) {
    if (!calls.begin()) {
      return null;
    }
    ThreadLocalRandom random = ThreadLocalRandom.current();
    Integer key = random.nextInt(keys);
    Object result = random.nextInt(100) < readPercent ? read.apply(key) : write.apply(key);
    calls.end();
    return result;
  }

  private void use(CopyOnWrite<Map<Integer, Count>> shared) {
    read = key -> shared.snapshot().get(key);
    write = key -> shared.update(map -> increment(map, key).size());
  }

  private static Map<Integer, Count> increment(Map<Integer, Count> map, Integer key) {
    map.put(key, map.get(key).next());
    return map;
  }
}
