package io.gcas.conformance.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;

/** Runs a task on several threads that start together. */
final class Race {
  static final int THREADS = 4;

  private Race() {}

  /** Gives each thread its index, and returns the results in that order. */
  static <T> List<T> run(IntFunction<T> task) throws InterruptedException, ExecutionException {
    CyclicBarrier start = new CyclicBarrier(THREADS);
    List<Callable<T>> racers = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      int index = i;
      racers.add(
          () -> {
            start.await();
            return task.apply(index);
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
