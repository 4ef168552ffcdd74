package io.gcas.conformance.cli;

import io.gcas.conformance.bench.jmh.Count;
import io.gcas.conformance.bench.jmh.Sharing;
import io.gcas.conformance.fork.Messages;
import io.gcas.conformance.fork.ProviderUnderTest;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.function.UnaryOperator;

/** One thread tries to get its updates done while an adversary makes that hard. */
enum DemoScenario {
  SLOW_UPDATE("A slow update: it takes 1 ms, and another thread increments without pause.") {
    @Override
    void adversary(Sharing<Count> shared, CountDownLatch ready, Duration length) {
      for (int i = 0; i < 1_000_000; i++) {
        shared.updateAndGet(Count::next); // This warms up the loop, so that it is compiled.
      }
      ready.countDown();
      long end = System.nanoTime() + length.toNanos();
      while (System.nanoTime() - end < 0) {
        shared.updateAndGet(Count::next);
      }
    }

    @Override
    Count update(Count count) {
      long start = System.nanoTime();
      while (System.nanoTime() - start < 1_000_000) {
        Thread.onSpinWait();
      }
      return count.next();
    }
  },

  STALLED_THREAD("A stalled thread: it stops in mid-update, and another thread increments.") {
    @Override
    void adversary(Sharing<Count> shared, CountDownLatch ready, Duration length) {
      Thread owner = Thread.currentThread();
      shared.updateAndGet(
          count -> {
            if (Thread.currentThread().equals(owner) && ready.getCount() > 0) {
              ready.countDown();
              return count.nextAfterSleeping(length.toMillis());
            }
            return count.next();
          });
    }

    @Override
    Count update(Count count) {
      return count.next();
    }
  };

  /** How the observed thread fared. */
  record Tally(long updates, Duration longest) {}

  final String title;

  DemoScenario(String title) {
    this.title = title;
  }

  /** Opens {@code ready} once it is in the way, and stays in the way for {@code length}. */
  abstract void adversary(Sharing<Count> shared, CountDownLatch ready, Duration length);

  /** The observed thread's update. */
  abstract Count update(Count count);

  /**
   * Counts the updates that end within {@code length}, and times the longest, even if it ends
   * later.
   */
  Tally play(Sharing<Count> shared, Duration length) throws InterruptedException {
    CountDownLatch ready = new CountDownLatch(1);
    // The adversary stays past the end, so an update that waited for it to leave is not counted.
    Thread adversary =
        new Thread(() -> adversary(shared, ready, length.plusMillis(100)), "adversary");
    adversary.start();
    ready.await();

    UnaryOperator<Count> update = this::update;
    long updates = 0;
    long longest = 0;
    long last = System.nanoTime();
    for (long end = last + length.toNanos(); last - end < 0; ) {
      shared.updateAndGet(update);
      long now = System.nanoTime();
      longest = Math.max(longest, now - last);
      updates += now - end < 0 ? 1 : 0;
      last = now;
    }
    adversary.join();
    return new Tally(updates, Duration.ofNanos(longest));
  }

  /** Plays a scenario in a fork; takes its name, the way of sharing, and the length. */
  public static void main(String[] args) throws InterruptedException {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, thrown) -> {
          thrown.printStackTrace();
          Runtime.getRuntime().halt(1); // Without its adversary, a contender would look too good.
        });
    Sharing<Count> shared = Sharing.of(new Count(0), args[1], ProviderUnderTest.get());
    Tally tally = valueOf(args[0]).play(shared, Duration.parse(args[2]));
    Messages.send(tally.updates(), tally.longest());
  }
}
