package io.gcas.conformance.bench.study;

import io.gcas.conformance.bench.jmh.Calls;
import io.gcas.conformance.bench.jmh.Chosen;
import io.gcas.conformance.bench.jmh.Defaults;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Producers and consumers share a bounded queue, and the items taken are counted. Outside the
 * measured window nobody waits, so threads that have finished release those that still wait.
 */
@State(Scope.Benchmark)
public class QueueBenchmark extends Defaults {
  private static final String ITEM = "item";

  /** Longer than any iteration. */
  private static final Duration TIMEOUT = Duration.ofHours(1);

  @Param("1024")
  int capacity;

  @Param("1")
  int consumersPerProducer;

  private BoundedQueue<String> ours;
  private BlockingQueue<String> jdk;

  @Setup
  public void create(Chosen chosen) {
    ours = new BoundedQueue<>(capacity, chosen.provider());
    jdk = new ArrayBlockingQueue<>(capacity);
  }

  @Benchmark
  public void universal(Calls calls) throws InterruptedException {
    boolean isMeasured = calls.begin();
    Duration timeout = isMeasured ? TIMEOUT : Duration.ZERO;
    try {
      if (isProducer(calls)) {
        ours.put(ITEM, timeout);
      } else if (ours.take(timeout) != null && isMeasured) {
        calls.end();
      }
    } catch (TimeoutException outsideTheWindow) {
      // JMH calls again for as long as any thread waits.
    }
  }

  @Benchmark
  public void blockingQueue(Calls calls) throws InterruptedException {
    boolean isMeasured = calls.begin();
    long timeout = isMeasured ? TIMEOUT.toNanos() : 0;
    if (isProducer(calls)) {
      jdk.offer(ITEM, timeout, TimeUnit.NANOSECONDS);
    } else if (jdk.poll(timeout, TimeUnit.NANOSECONDS) != null && isMeasured) {
      calls.end();
    }
  }

  private boolean isProducer(Calls calls) {
    return calls.thread() % (consumersPerProducer + 1) == 0;
  }
}
