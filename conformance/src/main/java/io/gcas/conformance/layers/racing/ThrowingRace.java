package io.gcas.conformance.layers.racing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.gcas.api.Gcas;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Deadline;
import io.gcas.conformance.harness.Worker;
import io.gcas.conformance.model.Throwables;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;

/**
 * Threads race on one cell with comparators of which some throw. A cell may run one caller's
 * comparator on another's thread whatever progress it declares, as a combining lock does.
 */
final class ThrowingRace {
  private static final int THREADS = 4;
  private static final int ENOUGH_OVERLAPS = 20_000;
  private static final int FEW_OVERLAPS = 1_000;
  private static final int MOST_MILLIS = 2_000;
  private static final String REFUSED = "the update of a call that threw";

  private final Gcas<String> cell;
  private final AtomicInteger inside = new AtomicInteger();
  private final AtomicInteger overlaps = new AtomicInteger();
  private volatile Throwable failure;

  private ThrowingRace(Gcas<String> cell) {
    this.cell = cell;
  }

  static void run(Context context) throws InterruptedException {
    RacingLayer.requireTwoProcessors();
    ThrowingRace race = new ThrowingRace(context.provider().newCell("first"));
    Deadline deadline = Deadline.limit(context.millis(MOST_MILLIS));
    SplittableRandom seeds = context.random();
    List<Worker> workers = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      SplittableRandom random = seeds.split();
      workers.add(
          Worker.run(
              "racer", () -> race.takePart(random, context.effort(ENOUGH_OVERLAPS), deadline)));
    }
    for (Worker worker : workers) { // A stray exception may also leave the others stuck for good.
      while (race.failure == null && !worker.endsWithin(Duration.ofMillis(10))) {}
    }
    if (race.failure != null) {
      throw Throwables.rethrow(race.failure);
    } else if (race.overlaps.get() == 0) {
      throw RacingLayer.noOverlap();
    }
    context.note(race.overlaps.get() >= FEW_OVERLAPS, "%,d calls overlapped", race.overlaps.get());
  }

  private void takePart(SplittableRandom random, int enough, Deadline deadline) {
    try {
      while (failure == null && overlaps.get() < enough && !deadline.hasPassed()) {
        call(plannedThrowable(random), random.nextBoolean(), random.nextInt(16) == 0);
      }
    } catch (Throwable thrown) {
      failure = thrown;
    }
  }

  /** Returns what the next comparator throws, or null if it holds. */
  private static Throwable plannedThrowable(SplittableRandom random) {
    return switch (random.nextInt(6)) {
      case 0 -> new Error("thrown by a comparator");
      case 1 -> new ArithmeticException("thrown by a comparator");
      case 2 -> new IOException("thrown by a comparator");
      default -> null;
    };
  }

  @SuppressWarnings("ThreadPriorityCheck") // The yield lets other calls gather behind this one.
  private void call(Throwable planned, boolean exchanges, boolean yields) {
    BiPredicate<String, String> comparator =
        (current, probe) -> {
          if (yields) {
            Thread.yield();
          }
          if (planned != null) {
            throw Throwables.rethrow(planned);
          }
          return true;
        };
    String update = planned != null ? REFUSED : "the update of a call that returned";
    overlaps.addAndGet(inside.getAndIncrement() > 0 ? 1 : 0);
    Throwable caught =
        catchThrowable(
            exchanges
                ? () -> cell.compareAndExchange(comparator, "", update)
                : () -> cell.compareAndSet(comparator, "", update));
    inside.decrementAndGet();

    assertThat(caught)
        .as(
            "what a racing %s threw, whose own comparator %s",
            exchanges ? "compareAndExchange" : "compareAndSet",
            planned != null ? "threw" : "did not throw")
        .isSameAs(planned);
    assertThat(cell.get()).as("the value").isNotEqualTo(REFUSED);
  }
}
