package io.gcas.conformance.bench.jmh;

import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Half the threads put and half take, on a queue of 1,024 items. The result to read is the
 * throughput of the method whose name ends in {@code Take}. Waits are timed, so that a thread whose
 * partners have finished the iteration can finish too; that adds at most one empty take in 2 ms.
 */
public class QueueBenchmark extends Defaults {
  private static final int CAPACITY = 1_024;
  private static final int TIMEOUT_MILLIS = 2;
  private static final Duration TIMEOUT = Duration.ofMillis(TIMEOUT_MILLIS);
  private static final String ITEM = "item";

  /** The queue on applyWhen. */
  @State(Scope.Benchmark)
  public static class Construction {
    BoundedQueue<String> queue;

    @Setup
    public void create(Chosen chosen) {
      queue = new BoundedQueue<>(CAPACITY, chosen.provider());
    }
  }

  /** The JDK's. */
  @State(Scope.Benchmark)
  public static class Jdk {
    final BlockingQueue<String> queue = new ArrayBlockingQueue<>(CAPACITY);
  }

  @Benchmark
  @Group("universal")
  public boolean universalPut(Construction shared) throws InterruptedException {
    try {
      shared.queue.put(ITEM, TIMEOUT);
      return true;
    } catch (TimeoutException e) {
      return false;
    }
  }

  @Benchmark
  @Group("universal")
  public String universalTake(Construction shared) throws InterruptedException {
    try {
      return shared.queue.take(TIMEOUT);
    } catch (TimeoutException e) {
      return null;
    }
  }

  @Benchmark
  @Group("blockingQueue")
  public boolean blockingQueuePut(Jdk shared) throws InterruptedException {
    return shared.queue.offer(ITEM, TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
  }

  @Benchmark
  @Group("blockingQueue")
  public String blockingQueueTake(Jdk shared) throws InterruptedException {
    return shared.queue.poll(TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
  }
}
