package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Real threads that wait for slow updates sleep, and are none the worse for it. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SleepingTest {
  private static final long SLOW_NANOS = 2_000_000;

  private final AtomicBoolean isOver = new AtomicBoolean();

  @Test
  void aUniversalIsTheBlocker() throws Exception {
    Universal<Long> number = Universal.of(0L);
    contendUntilOneSleeps(number, () -> number.updateAndGet(n -> n + slowly()));
  }

  @Test
  void aCopyOnWriteIsTheBlocker() throws Exception {
    CopyOnWrite<long[]> array = Universal.copyOnWrite(new long[1], long[]::clone);
    contendUntilOneSleeps(array, () -> array.mutate(copy -> copy[0] += slowly()));
  }

  @Test
  void aBatchedCopyOnWriteIsTheBlocker() throws Exception {
    CopyOnWrite<long[]> array = Universal.batchedCopyOnWrite(new long[1], long[]::clone);
    contendUntilOneSleeps(array, () -> array.mutate(copy -> copy[0] += slowly()));
  }

  @Test
  void anObjectIsAsQuickAsNewAfterASlowUpdate() {
    Universal<Long> number = Universal.of(0L);
    Stages.claim(number, n -> new Transition<>(n + slowly(), null));
    assertThat(number.slowPath().allowsFirstTry()).isTrue();
  }

  /** The manual tells the users of blocking-call detectors to allow {@code Spin.whileTrue}. */
  private void contendUntilOneSleeps(Object blocker, Runnable update) throws Exception {
    List<FutureTask<Void>> tasks =
        Stream.generate(() -> new FutureTask<Void>(() -> repeat(update), null)).limit(4).toList();
    List<Thread> threads = tasks.stream().map(Thread.ofPlatform().daemon()::start).toList();
    try {
      String frames = "";
      for (int i = 0; !frames.contains("LockSupport.parkNanos"); i = (i + 1) % threads.size()) {
        if (tasks.get(i).isDone()) {
          tasks.get(i).get();
        }
        if (LockSupport.getBlocker(threads.get(i)) == blocker) {
          frames = Arrays.toString(threads.get(i).getStackTrace());
        }
      }
      assertThat(frames).containsPattern("parkNanos[^,]*, [^,]*universal.Spin.whileTrue");
    } finally {
      isOver.set(true);
    }
    for (FutureTask<Void> task : tasks) {
      task.get();
    }
  }

  private void repeat(Runnable update) {
    while (!isOver.get()) {
      Thread.currentThread().interrupt();
      LockSupport.unpark(Thread.currentThread());
      update.run();
      assertThat(Thread.interrupted()).as("the interrupt status").isTrue();
      LockSupport.park(); // It would never return if the permit were gone.
    }
  }

  private static long slowly() {
    for (long start = System.nanoTime(); System.nanoTime() - start < SLOW_NANOS; ) {
      Thread.onSpinWait();
    }
    return 1;
  }
}
