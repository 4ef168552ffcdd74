package io.gcas.conformance.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateLimiterTest {
  private static final int CAPACITY = 20_000;

  /** Starts just short of overflow, as {@code nanoTime} may. */
  private final AtomicLong clock = new AtomicLong(Long.MAX_VALUE - 5);

  private final RateLimiter limiter = new RateLimiter(CAPACITY, Duration.ofNanos(10), clock::get);

  private final Race race = new Race();

  @Test
  void racingThreadsGetExactlyThePermitsThatWereEarned() throws Exception {
    assertThat(drain()).isEqualTo(CAPACITY);
    clock.addAndGet(12_345);
    assertThat(drain()).isEqualTo(1_234);
    clock.addAndGet(5); // Completes the interval begun above.
    assertThat(drain()).isEqualTo(1);
    clock.addAndGet(Duration.ofDays(1).toNanos());
    assertThat(drain()).isEqualTo(CAPACITY);
    while (!race.hasOverlapped()) {
      clock.addAndGet(Duration.ofDays(1).toNanos());
      assertThat(drain()).isEqualTo(CAPACITY);
    }
  }

  @Test
  void aCallThatIsOvertakenReadsTheClockAgain() {
    Queue<Runnable> afterAReading = new ConcurrentLinkedQueue<>();
    LongSupplier slowClock =
        () -> {
          long now = clock.get();
          Optional.ofNullable(afterAReading.poll()).ifPresent(Runnable::run);
          return now;
        };
    RateLimiter two = new RateLimiter(2, Duration.ofNanos(10), slowClock);
    afterAReading.add(
        () -> {
          clock.addAndGet(1_000);
          assertThat(CompletableFuture.supplyAsync(two::tryAcquire).join()).isTrue();
        });

    assertThat(two.tryAcquire()).isTrue();
    assertThat(two.tryAcquire()).isFalse();
  }

  @Test
  void aRateThatMakesNoSenseIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new RateLimiter(0, Duration.ofSeconds(1), clock::get));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new RateLimiter(1, Duration.ZERO, clock::get));
  }

  private long drain() throws Exception {
    return race
        .run(thread -> IntStream.range(0, CAPACITY).filter(i -> limiter.tryAcquire()).count())
        .stream()
        .mapToLong(Long::longValue)
        .sum();
  }
}
