package io.gcas.universal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** {@code watch} and {@code awaitAsync} on real threads. The explorer covers their races. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ListeningTest {
  private static final Executor DIRECT = Runnable::run;

  private final Universal<Long> number = Universal.of(0L);
  private final ManualExecutor executor = new ManualExecutor();

  @Test
  void aListenerGetsTheStateAtTheCallAndThenTheLatest() throws InterruptedException {
    List<Long> seen = new ArrayList<>();
    CompletableFuture<Void> watch = number.watch(seen::add, executor);
    number.set(1L);
    number.set(2L);
    executor.next().run();
    executor.next().run();
    number.set(null);
    executor.next().run();

    assertThat(seen).containsExactly(0L, 2L, null);
    assertThat(watch.cancel(false)).isTrue();
    number.set(3L);
    assertThat(executor.staysIdle()).isTrue();
  }

  @Test
  void aFutureGetsTheStateThatSatisfiedIt() throws Exception {
    CompletableFuture<Long> zero = number.awaitAsync(n -> n == 0, DIRECT);
    CompletableFuture<Long> nothing = number.awaitAsync(n -> n == null, DIRECT);
    number.set(null);
    assertThat(zero.get()).isZero();
    assertThat(nothing.get()).isNull();
  }

  @Test
  void anUpdaterRunsNoListenerAndDoesNotWaitForOne() throws InterruptedException {
    BlockingQueue<Thread> threads = new LinkedBlockingQueue<>();
    CompletableFuture<Void> release = new CompletableFuture<>();
    CompletableFuture<Void> watch =
        number.watch(
            n -> {
              threads.add(Thread.currentThread());
              if (n > 0) {
                release.join();
              }
            },
            DIRECT);
    try {
      assertThat(threads.take().getName()).isEqualTo("gcas-notifier");
      assertThat(executor.staysIdle()).isTrue();
      number.set(1L);
      assertThat(threads.take().getName()).isEqualTo("gcas-notifier");
      assertThat(number.updateAndGet(n -> n + 1)).isEqualTo(2);
    } finally {
      watch.cancel(false);
      release.complete(null);
    }
  }

  @Test
  void aListenerMayUpdateTheObjectAndInterruptItsThread() throws Exception {
    CompletableFuture<Void> watch =
        number.watch(
            seen -> {
              number.updateAndGet(n -> n < 100 ? Long.valueOf(n + 1) : n);
              Thread.currentThread().interrupt();
            },
            DIRECT);
    assertThat(number.await(n -> n >= 100)).isEqualTo(100);
    watch.cancel(false);
  }

  @Test
  void aFailureEndsOnlyItsOwnSubscription() throws Exception {
    Error thrown = new AssertionError("planned");
    ExecutorService closed = Executors.newSingleThreadExecutor();
    closed.shutdown();
    CompletableFuture<Long> innocent = number.awaitAsync(n -> n > 0, DIRECT);
    CompletableFuture<Long> dividing = number.awaitAsync(n -> 1 / n > 0, DIRECT);
    CompletableFuture<Long> rejected = number.awaitAsync(n -> true, closed);
    CompletableFuture<Void> throwing =
        number.watch(
            n -> {
              throw thrown;
            },
            DIRECT);

    assertThatThrownBy(dividing::get).hasCauseInstanceOf(ArithmeticException.class);
    assertThatThrownBy(rejected::get).hasCauseInstanceOf(RejectedExecutionException.class);
    assertThatThrownBy(throwing::get).cause().isSameAs(thrown);
    number.set(1L);
    assertThat(innocent.get()).isEqualTo(1);
  }

  @Test
  void aFutureThatIsDoneKeepsNothingAlive() throws Exception {
    long idle = Footprint.of(number);
    List<Reference<?>> conditions = new ArrayList<>();
    CompletableFuture<Long> cancelled = number.awaitAsync(never(conditions), DIRECT);
    CompletableFuture<Long> timedOut = number.awaitAsync(never(conditions), DIRECT);
    assertThat(executor.staysIdle()).isTrue();

    cancelled.cancel(false);
    assertThatThrownBy(timedOut.orTimeout(1, MILLISECONDS)::get)
        .hasCauseInstanceOf(TimeoutException.class);

    conditions.forEach(ListeningTest::collect);
    awaitTheNotifiersEnd();
    assertThat(Footprint.of(number)).isEqualTo(idle);
    assertThat(List.of(cancelled, timedOut)).allMatch(CompletableFuture::isDone);
  }

  private static Predicate<Long> never(List<Reference<?>> conditions) {
    Object unique = new Object();
    conditions.add(new WeakReference<>(unique));
    return n -> unique.equals(n);
  }

  @Test
  void anObjectThatIsDroppedTakesItsSubscriptionsAlong() throws InterruptedException {
    List<Reference<?>> conditions = new ArrayList<>();
    assertThat(Universal.of(0L).awaitAsync(never(conditions), DIRECT).isDone()).isFalse();

    collect(conditions.get(0));
    awaitTheNotifiersEnd();
  }

  @Test
  void manyPendingFuturesShareOneThread() throws Exception {
    awaitTheNotifiersEnd();
    List<Universal<Long>> objects = Stream.generate(() -> Universal.of(0L)).limit(1_000).toList();
    List<CompletableFuture<Long>> futures = new ArrayList<>();
    for (int i = 0; i < 100_000; i++) {
      futures.add(objects.get(i % objects.size()).awaitAsync(n -> n > 0, DIRECT));
    }
    assertThat(executor.staysIdle()).isTrue();
    assertThat(notifiers()).hasSize(1);
    assertThat(futures.stream().filter(CompletableFuture::isDone)).isEmpty();

    objects.forEach(object -> object.set(1L));
    assertThat(futures.stream().mapToLong(CompletableFuture::join).sum()).isEqualTo(100_000);
    awaitTheNotifiersEnd();
  }

  @Test
  void aCopyOnWritePublishesItsSnapshots() throws Exception {
    CopyOnWrite<List<String>> list = Universal.batchedCopyOnWrite(List.of(), ArrayList::new);
    List<List<String>> seen = new ArrayList<>();
    CompletableFuture<Void> watch = list.watch(seen::add, executor);
    CompletableFuture<List<String>> full = list.awaitAsync(items -> !items.isEmpty(), DIRECT);
    list.mutate(items -> items.add("x"));
    executor.next().run();
    executor.next().run();
    watch.cancel(false);

    assertThat(seen).containsExactly(List.of(), List.of("x"));
    assertThat(full.get()).isSameAs(list.snapshot());
  }

  @Test
  void nullArgumentsAreRejected() {
    assertThatNullPointerException()
        .isThrownBy(() -> number.watch(null, DIRECT).join())
        .withMessage("listener");
    assertThatNullPointerException()
        .isThrownBy(() -> number.awaitAsync(null, DIRECT).join())
        .withMessage("condition");
  }

  private static void collect(Reference<?> reference) {
    while (!reference.refersTo(null)) {
      System.gc();
    }
  }

  private static List<Thread> notifiers() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("gcas-notifier"))
        .toList();
  }

  private static void awaitTheNotifiersEnd() throws InterruptedException {
    for (Thread thread : notifiers()) {
      thread.join();
    }
  }
}
