package io.gcas.conformance.bench.study;

import io.gcas.conformance.bench.jmh.Calls;
import io.gcas.conformance.bench.jmh.Chosen;
import io.gcas.conformance.bench.jmh.Defaults;
import io.gcas.conformance.bench.jmh.Sharing;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Threads ask one token bucket for tokens, back to back, while the first thread reconfigures it
 * every 10 milliseconds.
 */
@State(Scope.Benchmark)
public class LimiterBenchmark extends Defaults {
  /** The number of routes: so many that copying their costs takes tens of microseconds. */
  private static final int ROUTES = 4_096;

  /** The most tokens in the bucket. It earns one a nanosecond, more than callers can spend. */
  private static final long CAPACITY = 1_000_000;

  /** A token bucket, with the cost in tokens of a request on each route. */
  private record Bucket(long tokens, long refilledAt, Map<Integer, Integer> costs) {
    Bucket acquire(int route) {
      long now = System.nanoTime();
      long left = Math.min(tokens + (now - refilledAt), CAPACITY) - costs.get(route);
      return left < 0 ? this : new Bucket(left, now, costs);
    }

    /** Moves a route between the costs 1 and 2. */
    Bucket reconfigure(int route) {
      Map<Integer, Integer> changed = new HashMap<>(costs);
      changed.put(route, 3 - costs.get(route));
      return new Bucket(tokens, refilledAt, changed);
    }
  }

  private Sharing<Bucket> shared;

  @Setup
  public void create(Chosen chosen) {
    Map<Integer, Integer> costs = new HashMap<>();
    IntStream.range(0, ROUTES).forEach(route -> costs.put(route, 1));
    shared =
        Sharing.of(
            new Bucket(CAPACITY, System.nanoTime(), costs), chosen.contender, chosen.provider());
  }

  @Benchmark
  public void call(Calls calls) throws InterruptedException {
    if (calls.begin()) {
      int route = ThreadLocalRandom.current().nextInt(ROUTES);
      boolean isFirst = calls.thread() == 0;
      shared.updateAndGet(b -> isFirst ? b.reconfigure(route) : b.acquire(route));
      calls.end();
      if (isFirst) {
        Thread.sleep(10);
      }
    }
  }
}
