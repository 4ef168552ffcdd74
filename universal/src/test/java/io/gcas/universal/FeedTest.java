package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** {@code watchEvery} on real threads. The explorer covers its races. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FeedTest {
  private final Universal<Long> number = Universal.of(0L);
  private final ManualExecutor executor = new ManualExecutor();
  private final List<Long> seen = new ArrayList<>();

  @Test
  void aListenerGetsEveryStateIncludingNullAndOneThatComesBack() {
    CompletableFuture<Void> feed = number.watchEvery(seen::add, executor, 4);
    number.set(1L);
    number.set(1L);
    number.set(null);
    number.set(0L);
    executor.runAll();
    number.set(2L);
    executor.next().run();

    assertThat(seen).containsExactly(0L, 1L, null, 0L, 2L);
    assertThat(feed).isNotDone();
  }

  @Test
  void fourThreadsStatesArriveInOrderAndSurviveAShutdown() {
    try (ExecutorService pool = Executors.newSingleThreadExecutor()) {
      var unused = number.watchEvery(seen::add, pool, Integer.MAX_VALUE);
      try (ExecutorService updaters = Executors.newFixedThreadPool(4)) {
        for (int i = 0; i < 4; i++) {
          updaters.execute(
              () -> LongStream.range(0, 50_000).forEach(k -> number.updateAndGet(n -> n + 1)));
        }
      }
    }
    assertThat(seen).isEqualTo(LongStream.rangeClosed(0, 200_000).boxed().toList());
  }

  @Test
  void aListenerThatIsStuckFailsJustPastItsLimitAndKeepsNoStates() {
    Universal<Object> object = Universal.of("first");
    CompletableFuture<Void> feed = object.watchEvery(state -> {}, executor, 3);
    CompletableFuture<Throwable> failure = feed.handle((none, thrown) -> thrown);
    object.set(new Object());
    WeakReference<Object> kept = new WeakReference<>(object.get());
    object.set("third");
    object.set("fourth");
    assertThat(feed).isNotDone();

    object.set("fifth");
    assertThat(failure.getNow(null))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll("more than 3 states behind", "maxBacklog");
    Garbage.collect(kept);
  }

  @Test
  void oneListenersFailureLeavesAnotherWhole() {
    CompletableFuture<Throwable> stuck =
        number.watchEvery(n -> {}, executor, 1).handle((none, thrown) -> thrown);
    var unused = number.watchEvery(seen::add, Runnable::run, 1);
    LongStream.rangeClosed(1, 5).forEach(number::set);

    assertThat(stuck).isDone();
    assertThat(seen).containsExactly(0L, 1L, 2L, 3L, 4L, 5L);
  }

  @Test
  void statesThatWereDeliveredAreNotKept() {
    Universal<Object> object = Universal.of(new Object());
    WeakReference<Object> first = new WeakReference<>(object.get());
    CompletableFuture<Void> feed = object.watchEvery(state -> {}, Runnable::run, 9);
    object.set("second");
    Garbage.collect(first);
    assertThat(feed).isNotDone();
  }

  @Test
  void afterTheLastListenerTheStateIsBareAgain() throws IllegalAccessException {
    number.watch(n -> {}, Runnable::run).cancel(false);
    long idle = Footprint.of(number);
    number.watchEvery(seen::add, executor, 9).cancel(false);
    number.set(1L);
    assertThat(Footprint.of(number)).isEqualTo(idle);
  }

  @Test
  void aBatchIsOneState() {
    CopyOnWrite<List<String>> list = Universal.batchedCopyOnWrite(List.of(), ArrayList::new);
    List<List<String>> lists = new ArrayList<>();
    var unused = list.watchEvery(lists::add, Runnable::run, 9);
    Rival rival = new Rival(() -> list.mutate(items -> items.add("follower")));
    list.update(items -> items.add("leader") && rival.overtakes());

    assertThat(lists).containsExactly(List.of(), List.of("leader", "follower"));
  }

  @Test
  void aLimitThatIsNotPositiveIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> number.watchEvery(seen::add, executor, 0).join())
        .withMessageContaining("maxBacklog is 0");
  }
}
