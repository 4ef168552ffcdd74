package com.example.tickets;

import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import io.gcas.universal.Universal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Draws tickets on several threads, with whichever provider is installed, and reports them. */
public final class Tickets {
  private static final int THREADS = 8;
  private static final int DRAWS_PER_THREAD = 25_000;

  private Tickets() {}

  public static void main(String[] args) throws Exception {
    Universal<Long> next = Universal.of(0L);
    NavigableSet<Long> tickets = drawOnAllThreads(next);

    List<String> names = GcasProviders.available().stream().map(GcasProvider::name).toList();
    System.out.println("available: " + names);
    System.out.println("using: " + GcasProviders.getDefault().name());
    System.out.println(
        tickets.size() + " distinct tickets from " + tickets.first() + " to " + tickets.last());
  }

  private static NavigableSet<Long> drawOnAllThreads(Universal<Long> next) throws Exception {
    CyclicBarrier start = new CyclicBarrier(THREADS);
    Callable<List<Long>> drawer =
        () -> {
          start.await();
          List<Long> drawn = new ArrayList<>();
          while (drawn.size() < DRAWS_PER_THREAD) {
            drawn.add(next.getAndUpdate(n -> n + 1));
          }
          return drawn;
        };
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      NavigableSet<Long> tickets = new TreeSet<>();
      for (Future<List<Long>> drawn : pool.invokeAll(Collections.nCopies(THREADS, drawer))) {
        tickets.addAll(drawn.get());
      }
      return tickets;
    } finally {
      pool.shutdown();
    }
  }
}
