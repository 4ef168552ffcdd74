package io.gcas.conformance.bench.study;

import io.gcas.conformance.bench.jmh.Calls;
import io.gcas.conformance.bench.jmh.Chosen;
import io.gcas.conformance.bench.jmh.Count;
import io.gcas.conformance.bench.jmh.Defaults;
import io.gcas.conformance.bench.jmh.Locked;
import io.gcas.universal.Universal;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Threads increment a record, and a listener on an executor gets every state in order. The threads
 * hold back while the listener is far behind, so the rate is that of the listener too.
 */
@State(Scope.Benchmark)
public class FeedBenchmark extends Defaults {
  private static final int MOST_BEHIND = 16_384;
  private static final int CHECK_EVERY = 1_024;

  private final ThreadPoolExecutor executor =
      new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
  private final AtomicLong heard = new AtomicLong(-1);
  private final Locked<Count> locked = new Locked<>(new Count(-1));
  private Universal<Count> universal;
  private CompletableFuture<Void> feed = new CompletableFuture<>();

  @Setup
  public void create(Chosen chosen) {
    if (chosen.contender.equals("universal")) {
      universal = Universal.of(new Count(0), chosen.provider());
      feed = universal.watchEvery(this::hear, executor, Integer.MAX_VALUE);
    }
  }

  @Benchmark
  public void universal(Calls calls) {
    if (calls.begin()) {
      holdBack(universal.updateAndGet(Count::next));
      calls.end();
    }
  }

  @Benchmark
  public void reentrantLock(Calls calls) {
    if (calls.begin()) {
      holdBack(
          locked.updateAndGet(
              count -> {
                Count next = count.next();
                executor.execute(() -> hear(next));
                return next;
              }));
      calls.end();
    }
  }

  private void hear(Count count) {
    if (count.value() != heard.getPlain() + 1) {
      throw new IllegalStateException("State " + count.value() + " came after " + heard);
    }
    heard.setRelease(count.value());
  }

  private void holdBack(Count made) {
    while (made.value() % CHECK_EVERY == 0 && made.value() - heard.get() > MOST_BEHIND) {
      feed.getNow(null); // This throws if the listener has failed.
      LockSupport.parkNanos(1);
    }
  }
}
