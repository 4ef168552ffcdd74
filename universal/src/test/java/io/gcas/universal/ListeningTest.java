package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.logging.Logger;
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
  void aListenerGetsTheStateAtTheCallAndThenTheLatest() {
    List<Long> seen = new ArrayList<>();
    CompletableFuture<Void> watch = number.watch(seen::add, executor);
    number.set(1L);
    number.set(2L);
    executor.runAll();
    number.set(null);
    executor.next().run();

    assertThat(seen).containsExactly(0L, 2L, null);
    assertThat(watch.cancel(false)).isTrue();
    number.set(3L);
    assertThat(executor.isIdle()).isTrue();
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
  void aBlockedListenerHoldsUpOnlyTheUpdaterThatCalledIt() throws Exception {
    List<Long> seen = new ArrayList<>();
    CompletableFuture<Void> release = new CompletableFuture<>();
    CompletableFuture<Void> watch =
        number.watch(
            n -> {
              seen.add(n);
              if (n == 1) {
                release.join();
              }
            },
            DIRECT);
    Waiter<Long> held = Waiter.parkedIn(() -> number.updateAndGet(n -> n + 1));
    CompletableFuture<Long> other = number.awaitAsync(n -> n == 2, DIRECT);

    assertThat(number.updateAndGet(n -> n + 1)).isEqualTo(2);
    assertThat(other).isCompletedWithValue(2L);
    release.complete(null);
    assertThat(held.result().get()).isEqualTo(1);
    assertThat(seen).containsExactly(0L, 1L, 2L);
    watch.cancel(false);
  }

  @Test
  void aBlockedExecutorHoldsUpOnlyTheUpdaterThatCalledIt() throws Exception {
    CompletableFuture<Void> release = new CompletableFuture<>();
    CompletableFuture<Long> other = number.awaitAsync(n -> n == 2, DIRECT);
    CompletableFuture<Long> blocked =
        number.awaitAsync(
            n -> n > 0,
            task -> {
              release.join();
              task.run();
            });
    Waiter<Long> held = Waiter.parkedIn(() -> number.updateAndGet(n -> n + 1));

    number.set(2L);
    assertThat(other).isCompletedWithValue(2L);
    release.complete(null);
    assertThat(held.result().get()).isEqualTo(1);
    assertThat(blocked).isCompletedWithValue(2L);
  }

  @Test
  void oneBlockedListenerOnAPoolDoesNotDelayAnother() throws Exception {
    CountDownLatch bothCalled = new CountDownLatch(2);
    CompletableFuture<Void> release = new CompletableFuture<>();
    try (ExecutorService pool = Executors.newFixedThreadPool(2)) {
      Executor later = task -> (number.get() == 0 ? DIRECT : pool).execute(task);
      for (int i = 0; i < 2; i++) {
        var unused =
            number.watch(
                n -> {
                  if (n == 1) {
                    bothCalled.countDown();
                    release.join();
                  }
                },
                later);
      }
      number.set(1L);
      bothCalled.await();
      assertThat(release.complete(null)).isTrue();
    }
  }

  @Test
  void aListenerThatIsAlwaysDueLetsThePoolsOtherTasksRun() throws Exception {
    try (ExecutorService pool = Executors.newSingleThreadExecutor()) {
      CompletableFuture<Void> watch = number.watch(n -> number.set(n + 1), pool);
      assertThat(pool.submit(() -> watch.cancel(false)).get()).isTrue();
    }
  }

  @Test
  void aListenerThatIsAlwaysDueKeepsOneTaskInTheQueue() {
    CompletableFuture<Void> quick = number.watch(n -> {}, executor);
    CompletableFuture<Void> busy = number.watch(n -> number.set(n + 1), executor);
    for (int i = 0; i < 30; i++) {
      executor.next().run();
      assertThat(executor.tasks).hasSizeLessThanOrEqualTo(3);
    }
    assertThat(List.of(quick, busy)).noneMatch(CompletableFuture::isDone);
  }

  @Test
  void aFullPoolDoesNotFailAListenerThatHasItsThread() throws Exception {
    AtomicInteger submissions = new AtomicInteger();
    Executor onlyOne =
        task -> {
          if (submissions.getAndIncrement() > 0) {
            throw new RejectedExecutionException();
          }
          executor.execute(task);
        };
    CompletableFuture<Void> watch =
        number.watch(n -> number.set(submissions.get() < 4 ? Long.valueOf(n + 1) : n), onlyOne);
    executor.next().run();
    assertThat(submissions).hasValue(4);
    assertThat(watch).isNotDone();
  }

  @Test
  void aListenerStaysOnAnEventLoopThatRunsItsOwnTasksAtOnce() throws Exception {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    try (ExecutorService loop = Executors.newSingleThreadExecutor()) {
      Thread looper = loop.submit(Thread::currentThread).get();
      Executor inline =
          task -> (Thread.currentThread().equals(looper) ? DIRECT : loop).execute(task);
      Consumer<Long> counting =
          n -> {
            threads.add(Thread.currentThread());
            number.set(n < 100 ? Long.valueOf(n + 1) : n);
          };
      loop.execute(() -> assertThat(number.watch(counting, inline)).isNotDone());
      number.await(n -> n == 100);
      assertThat(threads).containsExactly(looper);
    }
  }

  @Test
  void aGracefulShutdownLosesNoState() {
    List<Long> seen = new ArrayList<>();
    CompletableFuture<Void> release = new CompletableFuture<>();
    List<CompletableFuture<Long>> polls;
    try (ExecutorService pool = Executors.newSingleThreadExecutor()) {
      var unused = number.watch(seen::add, pool);
      polls = Stream.generate(() -> number.awaitAsync(n -> n == 1, pool)).limit(3).toList();
      pool.execute(release::join);
      number.set(1L);
      pool.shutdown();
      release.complete(null);
    }
    assertThat(seen).containsExactly(0L, 1L);
    assertThat(polls).allSatisfy(poll -> assertThat(poll).isCompletedWithValue(1L));
  }

  @Test
  void aTaskThatIsDroppedWhileAnotherThreadStandsInForItLosesNoState() throws Exception {
    CompletableFuture<Void> drop = new CompletableFuture<>();
    CompletableFuture<Void> release = new CompletableFuture<>();
    Executor shuttingDown =
        task -> {
          if (Thread.currentThread().isVirtual()) {
            drop.join();
          } else {
            executor.execute(task);
          }
        };
    List<Long> seen = new ArrayList<>();
    var unused = number.watch(n -> {}, shuttingDown);
    unused =
        number.watch(
            n -> {
              seen.add(n);
              if (n == 2) {
                release.join();
              }
            },
            shuttingDown);
    executor.runAll();

    number.set(1L);
    Waiter<Object> submitter = Waiter.parkedIn(Executors.callable(executor.next()));
    number.set(2L);
    Waiter<Object> standIn = Waiter.parkedIn(Executors.callable(executor.next()));
    number.set(3L);
    drop.complete(null);
    submitter.result().get();
    release.complete(null);
    standIn.result().get();
    assertThat(seen).containsExactly(0L, 2L, 3L);
  }

  @Test
  void theUpdaterCallsTheExecutorSoAPoolsThreadsTakeAfterIt() {
    List<Thread> callers = new ArrayList<>();
    Executor recording =
        task -> {
          callers.add(Thread.currentThread());
          task.run();
        };
    var unused = number.watch(n -> {}, recording);
    number.set(1L);
    assertThat(callers).containsExactly(Thread.currentThread(), Thread.currentThread());
  }

  @Test
  void whatAnExecutorThrowsFailsItsListenersAndNotTheUpdate() {
    Error thrown = new OutOfMemoryError("planned");
    CompletableFuture<Long> innocent = number.awaitAsync(n -> n > 0, DIRECT);
    CompletableFuture<Long> failed =
        number.awaitAsync(
            n -> n > 0,
            task -> {
              throw thrown;
            });

    assertThat(number.updateAndGet(n -> n + 1)).isEqualTo(1);
    assertThat(innocent).isCompletedWithValue(1L);
    assertThat(failed.exceptionNow()).isSameAs(thrown);
  }

  @Test
  void aFailureIsLoggedOnlyIfNothingDependsOnTheFuture() {
    List<Throwable> logged = new ArrayList<>();
    Logger logger = Logger.getLogger("io.gcas");
    logger.setFilter(record -> !logged.add(record.getThrown()));
    try {
      CompletableFuture<Void> unheard = number.watch(n -> assertThat(n).isZero(), DIRECT);
      CompletableFuture<Throwable> handled =
          number.watch(n -> assertThat(n).isZero(), DIRECT).handle((none, thrown) -> thrown);
      number.set(1L);
      assertThat(logged).containsExactly(unheard.exceptionNow());
      assertThat(handled.join()).isInstanceOf(AssertionError.class);
    } finally {
      logger.setFilter(null);
    }
  }

  @Test
  void aListenerMayUpdateTheObject() throws Exception {
    CompletableFuture<Void> watch =
        number.watch(seen -> number.updateAndGet(n -> n < 100 ? Long.valueOf(n + 1) : n), DIRECT);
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
    number.awaitAsync(n -> false, DIRECT).cancel(false);
    long idle = Footprint.of(number);
    List<Reference<?>> conditions = new ArrayList<>();
    CompletableFuture<Long> cancelled = number.awaitAsync(never(conditions), DIRECT);
    CompletableFuture<Long> timedOut = number.awaitAsync(never(conditions), executor);

    cancelled.cancel(false);
    timedOut.completeExceptionally(new TimeoutException());

    conditions.forEach(Garbage::collect);
    assertThat(Footprint.of(number)).isEqualTo(idle);
    assertThat(List.of(cancelled, timedOut)).allMatch(CompletableFuture::isDone);
  }

  @Test
  void memoryFollowsTheOpenPolls() throws Exception {
    CompletableFuture<Long> lasting = number.awaitAsync(n -> n > 0, executor);
    long one = Footprint.of(number);
    for (int i = 0; i < 10_000; i++) {
      number.awaitAsync(n -> false, i % 2 == 0 ? executor : new ManualExecutor()).cancel(false);
    }
    assertThat(Footprint.of(number)).isLessThan(2 * one);
    assertThat(executor.isIdle()).isTrue();
    assertThat(lasting).isNotDone();
  }

  private static Predicate<Long> never(List<Reference<?>> conditions) {
    Object unique = new Object();
    conditions.add(new WeakReference<>(unique));
    return n -> unique.equals(n);
  }

  @Test
  void anObjectThatIsDroppedTakesItsSubscriptionsAlong() {
    List<Reference<?>> conditions = new ArrayList<>();
    assertThat(Universal.of(0L).awaitAsync(never(conditions), DIRECT).isDone()).isFalse();
    Garbage.collect(conditions.get(0));
  }

  @Test
  void anUpdateSubmitsOneTaskForAllTheSleepersOfAnExecutor() {
    List<CompletableFuture<Long>> futures =
        Stream.generate(() -> number.awaitAsync(n -> n > 2, executor)).limit(100_000).toList();
    assertThat(executor.tasks).isEmpty();

    number.set(1L);
    number.set(2L);
    assertThat(executor.tasks).hasSize(1);
    executor.next().run();
    assertThat(executor.tasks).isEmpty();
    number.set(3L);
    assertThat(executor.tasks).hasSize(1);
    executor.runAll();
    assertThat(futures.stream().mapToLong(CompletableFuture::join).sum()).isEqualTo(300_000);
  }

  @Test
  void aCopyOnWritePublishesItsSnapshots() throws Exception {
    CopyOnWrite<List<String>> list = Universal.batchedCopyOnWrite(List.of(), ArrayList::new);
    List<List<String>> seen = new ArrayList<>();
    CompletableFuture<Void> watch = list.watch(seen::add, executor);
    CompletableFuture<List<String>> full = list.awaitAsync(items -> !items.isEmpty(), DIRECT);
    list.mutate(items -> items.add("x"));
    executor.runAll();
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
}
