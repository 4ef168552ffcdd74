package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Waiting on real threads. The schedule explorer covers the races. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WaitingTest {
  private final Universal<Long> permits = Universal.of(0L);

  private record Sleeper(Thread thread, FutureTask<Long> result) {}

  private static Transition<Long, Long> take(long n) {
    return new Transition<>(n - 1, n);
  }

  /** Returns once the call has parked with no time limit. */
  private static Sleeper asleepIn(Callable<Long> call) {
    FutureTask<Long> result = new FutureTask<>(call);
    Thread thread = Thread.startVirtualThread(result);
    while (thread.getState() != Thread.State.WAITING && !result.isDone()) {
      Thread.onSpinWait();
    }
    return new Sleeper(thread, result);
  }

  @Test
  void awaitReturnsTheStateThatSatisfiedIt() throws Exception {
    Sleeper sleeper = asleepIn(() -> permits.await(n -> n >= 2, ChronoUnit.FOREVER.getDuration()));
    permits.set(1L);
    permits.set(2L);
    assertThat(sleeper.result().get()).isEqualTo(2);
  }

  /** There are far more than carriers, so they could not all park if one pinned its carrier. */
  @Test
  void eachPermitGoesToOneOfManyVirtualThreads() throws Exception {
    List<Sleeper> sleepers = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      sleepers.add(asleepIn(() -> permits.applyWhen(n -> n > 0, WaitingTest::take)));
    }
    permits.set(500L);
    List<Long> taken = new ArrayList<>();
    for (Sleeper sleeper : sleepers) {
      taken.add(sleeper.result().get());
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
    Sleeper sleeper = asleepIn(() -> permits.applyWhen(n -> n > 0, WaitingTest::take));
    sleeper.thread().interrupt();
    assertThatThrownBy(sleeper.result()::get).hasCauseInstanceOf(InterruptedException.class);
    assertThat(Footprint.of(permits)).isEqualTo(idle);
    assertThat(permits.updateAndGet(n -> n + 1)).isEqualTo(1);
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
  void theSampleInTheJavadoc() throws InterruptedException {
    Universal<Integer> seats = Universal.of(2);

    seats.updateAndGet(n -> n + 1);
    int left = seats.applyWhen(n -> n > 0, n -> new Transition<>(n - 1, n - 1)); // waits for a seat

    assertThat(left).isEqualTo(2);
  }
}
