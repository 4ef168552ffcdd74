package io.gcas.conformance.bench.study;

import io.gcas.conformance.bench.jmh.Calls;
import io.gcas.conformance.bench.jmh.Chosen;
import io.gcas.conformance.bench.jmh.Count;
import io.gcas.conformance.bench.jmh.Defaults;
import io.gcas.conformance.bench.jmh.Sharing;
import io.gcas.conformance.bench.jmh.Work;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Requests arrive at random times, however far behind the threads are, and a few of them are slow.
 * Each thread that is free takes the next request. Latency counts from the arrival.
 */
@State(Scope.Benchmark)
public class ArrivalsBenchmark extends Defaults {
  private static final double MEAN_GAP_NANOS = 50_000;
  private static final int ONE_SLOW_IN = 50;
  private static final long SLOW_STEPS = Work.steps(1_000_000);

  /** When the latest request that a thread has taken arrives, or 0 before the first. */
  private final AtomicLong arrival = new AtomicLong();

  private Sharing<Count> shared;

  @Setup
  public void create(Chosen chosen) {
    shared = Sharing.of(new Count(0), chosen.contender, chosen.provider());
  }

  @Setup(Level.Iteration)
  public void forgetTheBacklog() {
    arrival.set(0);
  }

  @Benchmark
  public void call(Calls calls) {
    if (!calls.begin()) {
      return;
    }
    ThreadLocalRandom random = ThreadLocalRandom.current();
    long gap = (long) (MEAN_GAP_NANOS * random.nextExponential());
    long due = arrival.updateAndGet(last -> (last != 0 ? last : System.nanoTime()) + gap);
    for (long left; (left = due - System.nanoTime()) > 0; ) {
      LockSupport.parkNanos(left);
    }
    if (!calls.isOver()) {
      boolean isSlow = random.nextInt(ONE_SLOW_IN) == 0;
      calls.wasDueAt(due);
      shared.updateAndGet(
          count -> {
            Work.run(isSlow && !calls.isOver() ? SLOW_STEPS : 0);
            return count.next();
          });
      calls.end();
    }
  }
}
