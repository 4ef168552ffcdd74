package io.gcas.conformance.bench.jmh;

import io.gcas.universal.Transition;
import io.gcas.universal.Universal;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/**
 * 1,000 virtual threads share 4 permits. An operation is to take one, yield the processor, and give
 * it back. It needs JDK 21.
 */
@OperationsPerInvocation(PermitsBenchmark.THREADS * PermitsBenchmark.PASSES)
public class PermitsBenchmark extends Defaults {
  static final int THREADS = 1_000;

  /** Enough that starting the threads takes a small part of the time. */
  static final int PASSES = 20;

  private static final int PERMITS = 4;

  private interface Permits {
    /** Waits until the change leaves no debt, and makes it. */
    void add(int change) throws InterruptedException;
  }

  @Benchmark
  public void universal(Chosen chosen) throws Exception {
    Universal<Integer> free = Universal.of(PERMITS, chosen.provider());
    share(change -> free.applyWhen(n -> n + change >= 0, n -> new Transition<>(n + change, null)));
  }

  @Benchmark
  public void reentrantLock() throws Exception {
    share(new Guarded());
  }

  /** A condition that waiters may test in any way, as on a Universal, needs a signal to all. */
  private static final class Guarded implements Permits {
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition returned = lock.newCondition();
    private int free = PERMITS;

    @Override
    public void add(int change) throws InterruptedException {
      lock.lockInterruptibly();
      try {
        while (free + change < 0) {
          returned.await();
        }
        free += change;
        if (change > 0) {
          returned.signalAll();
        }
      } finally {
        lock.unlock();
      }
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding is the point: others must find none free.
  private static void share(Permits permits) throws Exception {
    Callable<Void> passes =
        () -> {
          for (int i = 0; i < PASSES; i++) {
            permits.add(-1);
            Thread.yield();
            permits.add(1);
          }
          return null;
        };
    ExecutorService threads =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    try {
      for (Future<Void> thread : threads.invokeAll(Collections.nCopies(THREADS, passes))) {
        thread.get();
      }
    } finally {
      threads.shutdown();
    }
  }
}
