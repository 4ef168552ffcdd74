package io.gcas.universal;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gcas.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Waiting on real threads. The schedule explorer covers the races. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WaitingTest {
  private final Universal<Long> permits = Universal.of(0L);

  private static Transition<Long, Long> take(long n) {
    return new Transition<>(n - 1, n);
  }

  @Test
  void awaitReturnsTheStateThatSatisfiedIt() throws Exception {
    Waiter<Long> waiter =
        Waiter.parkedIn(() -> permits.await(n -> n >= 2, ChronoUnit.FOREVER.getDuration()));
    permits.set(1L);
    permits.set(2L);
    assertThat(waiter.result().get()).isEqualTo(2);
  }

  /** There are far more than carriers, so they could not all park if one pinned its carrier. */
  @Test
  void eachPermitGoesToOneOfManyVirtualThreads() throws Exception {
    List<Waiter<Long>> waiters = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      waiters.add(Waiter.parkedIn(() -> permits.applyWhen(n -> n > 0, WaitingTest::take)));
    }
    permits.set(500L);
    List<Long> taken = new ArrayList<>();
    for (Waiter<Long> waiter : waiters) {
      taken.add(waiter.result().get());
    }
    assertThat(taken).doesNotHaveDuplicates().allMatch(n -> n > 0);
    assertThat(permits.get()).isZero();
  }

  @Test
  void aTimeoutOrAnInterruptLeavesNothingBehind() throws Exception {
    long idle = Footprint.of(permits);
    for (Duration timeout :
        List.of(Duration.ofMillis(5), Duration.ZERO, Duration.ofSeconds(Long.MIN_VALUE))) {
      assertThatThrownBy(() -> permits.applyWhen(n -> n > 0, WaitingTest::take, timeout))
          .isInstanceOf(TimeoutException.class);
      assertThat(Footprint.of(permits)).isEqualTo(idle);
    }
    Waiter<Long> waiter = Waiter.parkedIn(() -> permits.applyWhen(n -> n > 0, WaitingTest::take));
    waiter.thread().interrupt();
    assertThatThrownBy(waiter.result()::get).hasCauseInstanceOf(InterruptedException.class);
    assertThat(Footprint.of(permits)).isEqualTo(idle);
    assertThat(permits.updateAndGet(n -> n + 1)).isEqualTo(1);
  }

  @Test
  void aThreadDumpNamesTheObject() throws Exception {
    Waiter<Long> first = Waiter.parkedIn(() -> permits.await(n -> n > 0));
    Waiter<Long> second = Waiter.parkedIn(() -> permits.applyWhen(n -> n > 1, WaitingTest::take));
    assertThat(List.of(first.blocker(), second.blocker())).containsOnly(permits);
    permits.set(2L);
    assertThat(second.result().get()).isEqualTo(2);
  }

  @Test
  void whoeverLeavesPassesTheWakeUpOn() throws Exception {
    // An updater wakes only the newest two, so the oldest depends on those that fail.
    Waiter<Long> last = Waiter.parkedIn(() -> permits.await(n -> n > 0));
    Waiter<Long> interrupted = Waiter.parkedIn(() -> permits.await(n -> false));
    Waiter<Long> failing = Waiter.parkedIn(() -> permits.await(n -> 1 / (n - 1) > 0));
    assertThatThrownBy(() -> permits.await(n -> false, Duration.ofMillis(5)))
        .isInstanceOf(TimeoutException.class);
    Waiter<Long> newest = Waiter.parkedIn(() -> permits.await(n -> 1 / (n - 1) > 0));

    interrupted.thread().interrupt();
    assertThatThrownBy(interrupted.result()::get).hasCauseInstanceOf(InterruptedException.class);
    permits.set(1L);

    assertThat(last.result().get()).isEqualTo(1);
    assertThatThrownBy(failing.result()::get).hasCauseInstanceOf(ArithmeticException.class);
    assertThatThrownBy(newest.result()::get).hasCauseInstanceOf(ArithmeticException.class);
  }

  @Test
  void waitsThatTimeOutBehindAnotherLeaveNothing() throws Exception {
    Waiter<Long> patient = Waiter.parkedIn(() -> permits.await(n -> n > 0));
    long one = Footprint.of(permits);
    for (int i = 0; i < 100; i++) {
      assertThatThrownBy(() -> permits.await(n -> false, Duration.ofNanos(200_000)))
          .isInstanceOf(TimeoutException.class);
    }
    assertThat(Footprint.of(permits)).isLessThan(one + 100);
    permits.set(1L);
    assertThat(patient.result().get()).isEqualTo(1);
  }

  @Test
  void aPoolMakesUpForAWorkerThatWaits() throws Exception {
    try (ForkJoinPool pool = new ForkJoinPool(1)) {
      CountDownLatch started = new CountDownLatch(1);
      Future<Long> waiter =
          pool.submit(
              () -> {
                started.countDown();
                return permits.await(n -> n > 0);
              });
      started.await();
      pool.execute(() -> permits.set(1L));
      assertThat(waiter.get()).isEqualTo(1);
    }
  }

  @Test
  void aPoolThatMayNotGrowStillLetsAWorkerWait() throws Exception {
    var workers = ForkJoinPool.defaultForkJoinWorkerThreadFactory;
    try (var pool = new ForkJoinPool(1, workers, null, false, 1, 1, 1, null, 1, MINUTES)) {
      Future<Long> waiter = pool.submit(() -> permits.await(n -> false, Duration.ofMillis(20)));
      assertThatThrownBy(waiter::get).hasRootCauseInstanceOf(TimeoutException.class);
    }
  }

  @Test
  void aPoolThatIsStoppingInterruptsAWorkerOnlyOnce() throws Exception {
    ForkJoinPool pool = new ForkJoinPool(1);
    CountDownLatch started = new CountDownLatch(1);
    FutureTask<Long> waits =
        new FutureTask<>(
            () -> {
              started.countDown();
              assertThatThrownBy(() -> permits.await(n -> false))
                  .isInstanceOf(InterruptedException.class);
              return permits.await(n -> false, Duration.ofMillis(20));
            });
    pool.execute(waits);
    started.await();
    pool.shutdownNow();
    assertThatThrownBy(waits::get).hasCauseInstanceOf(TimeoutException.class);
  }

  @Test
  void virtualWaitersWithNoCarrierHoldUpNoPlatformThread() throws Exception {
    FutureTask<Long> platform = new FutureTask<>(() -> permits.await(n -> n > 0));
    Thread thread = Thread.ofPlatform().daemon().start(platform);
    while (thread.getState() != Thread.State.WAITING) {
      Thread.onSpinWait();
    }
    Waiter<Long> first = Waiter.parkedIn(() -> permits.await(n -> n > 0));
    Waiter<Long> second = Waiter.parkedIn(() -> permits.await(n -> n > 0));
    CountDownLatch carriers = new CountDownLatch(Runtime.getRuntime().availableProcessors());
    for (long i = carriers.getCount(); i > 0; i--) {
      Thread.startVirtualThread(
          () -> {
            carriers.countDown();
            while (!platform.isDone()) {
              Thread.onSpinWait();
            }
          });
    }
    carriers.await();

    permits.set(1L);
    assertThat(List.of(platform.get(), first.result().get(), second.result().get()))
        .containsOnly(1L);
  }

  @Test
  void anInterruptOnEntryWinsAndIsCleared() throws Exception {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> permits.applyWhen(n -> true, WaitingTest::take))
        .isInstanceOf(InterruptedException.class);
    assertThat(permits.applyWhen(n -> true, WaitingTest::take, Duration.ZERO)).isZero();
  }

  @Test
  void statesAndResponsesMayBeNullButNothingElse() throws Exception {
    Universal<String> text = Universal.of(null);
    assertThat(text.await(s -> true, Duration.ZERO)).isNull();
    assertThat(text.<String>applyWhen(s -> true, s -> new Transition<>(null, null))).isNull();
    assertThatNullPointerException().isThrownBy(() -> text.await(null)).withMessage("condition");
    assertThatNullPointerException()
        .isThrownBy(() -> text.await(s -> true, null))
        .withMessage("timeout");
    assertThatNullPointerException()
        .isThrownBy(() -> text.applyWhen(s -> true, s -> null))
        .withMessageContaining("Return a Transition");
  }

  @Test
  void theSampleInTheJavadoc() throws InterruptedException, IOException {
    Universal<Integer> seats = Universal.of(2);

    seats.updateAndGet(n -> n + 1);
    int left = seats.applyWhen(n -> n > 0, n -> new Transition<>(n - 1, n - 1)); // waits for a seat

    assertThat(left).isEqualTo(2);
    Path sources = Child.ROOT.resolve("universal/src");
    String javadoc =
        Files.readString(sources.resolve("main/java/io/gcas/universal/Universal.java"));
    String sample =
        javadoc.substring(javadoc.indexOf("<pre>{@code") + 12, javadoc.indexOf("}</pre>"));
    assertThat(Files.readString(sources.resolve("test/java/io/gcas/universal/WaitingTest.java")))
        .containsIgnoringWhitespaces(sample.replaceAll("(?m)^ \\*", ""));
  }
}
