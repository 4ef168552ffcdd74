package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import io.gcas.api.Progress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Real threads finish each other's operations. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HelpingTest {
  private final CompletableFuture<Void> stalled = new CompletableFuture<>();
  private final CompletableFuture<Void> resume = new CompletableFuture<>();

  static Stream<GcasProvider> waitFree() {
    return GcasProviders.available().stream()
        .filter(provider -> provider.newKeyedCell(0, null).progress() == Progress.WAIT_FREE);
  }

  /** Starts an update and returns once it is announced and its owner has stalled inside it. */
  private FutureTask<Long> announceAndStall(Universal<Long> number, UnaryOperator<Long> update) {
    FutureTask<Long> owner =
        new FutureTask<>(
            () ->
                number.updateAndGet(
                    n -> {
                      if (stalled.complete(null)) {
                        resume.join();
                      }
                      return update.apply(n);
                    }));
    Thread.startVirtualThread(owner);
    stalled.join();
    return owner;
  }

  @ParameterizedTest
  @MethodSource("waitFree")
  void aStalledOwnersOperationIsAppliedOnceByAnother(GcasProvider provider) throws Exception {
    Universal<Long> number = Universal.withoutFastPath(1L, provider);
    FutureTask<Long> owner = announceAndStall(number, n -> n * 10);
    assertThat(number.updateAndGet(n -> n + 1)).isEqualTo(11);
    resume.complete(null);
    assertThat(owner.get()).isEqualTo(10);
    assertThat(number.get()).isEqualTo(11);
  }

  @ParameterizedTest
  @MethodSource("waitFree")
  void whatAHelpedOperationThrowsReachesOnlyItsOwner(GcasProvider provider) {
    Universal<Long> number = Universal.withoutFastPath(1L, provider);
    FutureTask<Long> owner =
        announceAndStall(
            number,
            n -> {
              throw new LinkageError("on " + Thread.currentThread().threadId());
            });
    assertThat(number.updateAndGet(n -> n + 1)).isEqualTo(2);
    resume.complete(null);
    assertThatThrownBy(owner::get)
        .cause()
        .isInstanceOf(LinkageError.class)
        .hasMessage("on " + Thread.currentThread().threadId());
    assertThat(number.get()).isEqualTo(2);
  }

  @ParameterizedTest
  @MethodSource("waitFree")
  void aTenMillisecondUpdateFinishesAgainstAStreamOfQuickOnes(GcasProvider provider)
      throws Exception {
    Universal<Long> number = Universal.of(0L, provider);
    AtomicBoolean done = new AtomicBoolean();
    FutureTask<Long> quick =
        new FutureTask<>(
            () -> {
              long count = 0;
              for (; !done.get(); count++) {
                number.updateAndGet(n -> n + 1);
              }
              return count;
            });
    Thread.ofPlatform().daemon().start(quick);

    int threads = 2;
    int mostRuns = FastPath.TRIES + FastPath.GLANCES + (10 * threads - 4);
    Thread owner = Thread.currentThread();
    int slowUpdates = 10;
    try {
      for (int i = 0; i < slowUpdates; i++) {
        AtomicInteger runs = new AtomicInteger();
        number.updateAndGet(
            n -> {
              if (Thread.currentThread().equals(owner)) {
                assertThat(runs.incrementAndGet()).isLessThanOrEqualTo(mostRuns);
              }
              work(TimeUnit.MILLISECONDS.toNanos(10));
              return n + 1;
            });
      }
    } finally {
      done.set(true);
    }
    long quickUpdates = quick.get();
    assertThat(number.get()).isEqualTo(quickUpdates + slowUpdates);
  }

  @Test
  void runningOutOfStackAtAnyPointLeavesTheObjectUsable() {
    Universal<Long> number = Universal.withoutFastPath(0L, GcasProviders.named("varhandle"));
    UnaryOperator<Long> increment = n -> n + 1;
    long last = number.updateAndGet(increment); // Initializes the classes while there is room.
    for (int i = 0; i < 200; i++) {
      long next = updateAtTheBrink(number, increment);
      assertThat(next).isGreaterThan(last);
      last = next;
    }
  }

  /** Tries the update with no stack left, then with one frame more, until it returns. */
  @SuppressWarnings("InfiniteRecursion")
  private static long updateAtTheBrink(Universal<Long> number, UnaryOperator<Long> update) {
    try {
      return updateAtTheBrink(number, update);
    } catch (StackOverflowError e) {
      return number.updateAndGet(update);
    }
  }

  private static void work(long nanos) {
    for (long start = System.nanoTime(); System.nanoTime() - start < nanos; ) {
      Thread.onSpinWait();
    }
  }
}
