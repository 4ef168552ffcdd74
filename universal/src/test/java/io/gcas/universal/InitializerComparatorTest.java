package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.gcas.api.Gcas;
import io.gcas.api.GcasProviders;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** No comparator of a contended cell runs across a static initializer. */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class InitializerComparatorTest {
  /** More losses than a cell has plain attempts. */
  private static final int LOSSES = 40;

  private static final Gcas<Object> CONTENDED = newCell();
  private static final Gcas<Object> ASKED = newCell();
  private static final Gcas<Object> SELF = newCell();
  private static final AtomicInteger RUNS = new AtomicInteger();

  private static Gcas<Object> newCell() {
    return GcasProviders.named("varhandle").newCell("first");
  }

  private static CompletableFuture<Void> start(Runnable work) {
    return CompletableFuture.runAsync(work, Thread.ofPlatform().daemon()::start);
  }

  /** Makes a whole write on another thread, which must not wait for the initializer. */
  private static boolean overtake() {
    if (RUNS.incrementAndGet() <= LOSSES) {
      start(() -> CONTENDED.set(new Object())).join();
    }
    return true;
  }

  private static final class Overtaken {
    static final boolean SWAPPED = CONTENDED.compareAndSet((now, probe) -> overtake(), 0, "mine");
  }

  @Test
  void anInitializerRetriesUntilItWins() {
    assertThat(Overtaken.SWAPPED).isTrue();
    assertThat(CONTENDED.get()).isEqualTo("mine");
    assertThat(RUNS).hasValueGreaterThan(LOSSES);
  }

  private static final class Bystander {
    static final Object SEEN = ASKED.compareAndExchange((now, probe) -> true, 0, "initializer");
  }

  @Test
  void anInitializerRunsNobodysComparator() {
    CompletableFuture<Void> asked = new CompletableFuture<>();
    CompletableFuture<Void> resume = new CompletableFuture<>();
    AtomicReference<Object> displaced = new AtomicReference<>();
    Runnable losing =
        () -> {
          Thread owner = Thread.currentThread();
          displaced.set(
              ASKED.compareAndExchange(
                  (now, probe) -> {
                    if (owner != Thread.currentThread() || asked.isDone()) {
                      return true;
                    } else if (isServingARequest()) {
                      asked.complete(null);
                      resume.join();
                    } else {
                      start(() -> ASKED.set(new Object())).join();
                    }
                    return true;
                  },
                  0,
                  "other"));
        };
    CompletableFuture<Void> other = start(losing);
    asked.join();

    Object seen = Bystander.SEEN;
    resume.complete(null);
    other.join();
    assertThat(seen).isNotEqualTo("other");
    assertThat(displaced).hasValue("initializer");
  }

  private static boolean isServingARequest() {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().endsWith(".Request")));
  }

  private static boolean meddle() {
    SELF.set(new Object());
    return true;
  }

  private static final class Meddler {
    static final boolean SWAPPED = SELF.compareAndSet((now, probe) -> meddle(), 0, "mine");
  }

  @Test
  void aComparatorThatWritesItsOwnCellEndsThereToo() {
    assertThat(catchThrowable(() -> SELF.set(Meddler.SWAPPED)))
        .cause()
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("called its own cell");
  }
}
