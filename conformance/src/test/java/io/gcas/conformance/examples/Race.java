package io.gcas.conformance.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;

/** Runs a task on several threads that start together. */
final class Race {
  static final int THREADS = 4;

  private final AtomicInteger running = new AtomicInteger();
  private volatile boolean hasOverlapped;

  /** Tells whether two tasks have ever run at once. A test repeats its race until they have. */
  boolean hasOverlapped() {
    return hasOverlapped;
  }

  /** Gives each thread its index, and returns the results in that order. */
  <T> List<T> run(IntFunction<T> task) throws InterruptedException, ExecutionException {
    CyclicBarrier start = new CyclicBarrier(THREADS);
    List<Callable<T>> racers = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      int index = i;
      racers.add(
          () -> {
            start.await();
            if (running.incrementAndGet() > 1) {
              hasOverlapped = true;
            }
            T result = task.apply(index);
            running.decrementAndGet();
            return result;
          });
    }
    try (ExecutorService pool = Executors.newFixedThreadPool(THREADS)) {
      List<T> results = new ArrayList<>();
      for (Future<T> result : pool.invokeAll(racers)) {
        results.add(result.get());
      }
      return results;
    }
  }
}
