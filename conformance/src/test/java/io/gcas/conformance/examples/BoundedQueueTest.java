package io.gcas.conformance.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gcas.api.GcasProviders;
import io.gcas.conformance.bench.study.BoundedQueue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoundedQueueTest {
  private static final Duration PATIENT = Duration.ofMinutes(1);
  private static final int PAIRS = 4;
  private static final int EACH = 5_000;

  private final BoundedQueue<Integer> queue = new BoundedQueue<>(2, GcasProviders.getDefault());

  @Test
  void aFullQueueRefusesAndAnEmptyOneToo() throws Exception {
    queue.put(1, PATIENT);
    queue.put(2, PATIENT);
    assertThatThrownBy(() -> queue.put(3, Duration.ZERO)).isInstanceOf(TimeoutException.class);
    assertThat(List.of(queue.take(PATIENT), queue.take(PATIENT))).containsExactly(1, 2);
    assertThatThrownBy(() -> queue.take(Duration.ZERO)).isInstanceOf(TimeoutException.class);
  }

  @Test
  void everyItemArrivesOnceAndInItsProducersOrder() throws Exception {
    List<Future<List<Integer>>> ends = new ArrayList<>();
    try (ExecutorService threads = Executors.newCachedThreadPool()) {
      for (int pair = 0; pair < PAIRS; pair++) {
        int producer = pair;
        ends.add(threads.submit(() -> produce(producer)));
        ends.add(threads.submit(this::consume));
      }
    }
    List<Integer> all = new ArrayList<>();
    for (Future<List<Integer>> end : ends) {
      List<Integer> taken = end.get();
      IntStream.range(0, PAIRS)
          .forEach(p -> assertThat(taken.stream().filter(n -> n / EACH == p)).isSorted());
      all.addAll(taken);
    }
    assertThat(all.stream().sorted().toList())
        .isEqualTo(IntStream.range(0, PAIRS * EACH).boxed().toList());
  }

  private List<Integer> produce(int producer) throws InterruptedException, TimeoutException {
    for (int i = 0; i < EACH; i++) {
      queue.put(producer * EACH + i, PATIENT);
    }
    return List.of();
  }

  private List<Integer> consume() throws InterruptedException, TimeoutException {
    List<Integer> taken = new ArrayList<>();
    while (taken.size() < EACH) {
      taken.add(queue.take(PATIENT));
    }
    return taken;
  }
}
