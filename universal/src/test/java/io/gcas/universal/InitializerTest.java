package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Updates from static initializers cause no wait that an AtomicReference would not. */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class InitializerTest {
  /** More losses than the fast path has tries. */
  private static final int LOSSES = 20;

  private static final Universal<Integer> NUMBER = Universal.of(0);
  private static final CopyOnWrite<List<String>> LIST =
      Universal.copyOnWrite(List.of(), ArrayList::new);
  private static final Universal<String> TEXT = Universal.of("");
  private static final AtomicInteger RUNS = new AtomicInteger();

  /** Makes whole updates on another thread, which must not wait for the initializer. */
  private static void overtake() {
    if (RUNS.incrementAndGet() <= LOSSES) {
      CompletableFuture.runAsync(() -> NUMBER.updateAndGet(n -> n + 1)).join();
      CompletableFuture.runAsync(() -> LIST.mutate(list -> list.add("rival"))).join();
    }
  }

  private static final class Overtaken {
    static final int RESULT =
        NUMBER.updateAndGet(
            n -> {
              overtake();
              return n + 100;
            });

    static final boolean ADDED =
        RUNS.getAndSet(0) > 0
            && LIST.update(
                list -> {
                  overtake();
                  return list.add("initializer");
                });
  }

  @Test
  void nobodyRunsAnInitializersOperation() {
    assertThat(Overtaken.RESULT).isEqualTo(100 + LOSSES);
    assertThat(Overtaken.ADDED).isTrue();
    assertThat(LIST.snapshot()).containsOnlyOnce("initializer").hasSize(2 * LOSSES + 1);
  }

  private static final class Bystander {
    static final String RESULT = TEXT.updateAndGet(text -> text + "initializer");
  }

  @Test
  void anInitializerRunsNobodysOperation() {
    CompletableFuture<Void> announced = new CompletableFuture<>();
    CompletableFuture<Void> resume = new CompletableFuture<>();
    Operation<String, String> stalling =
        new Operation<>(
            text -> {
              if (announced.complete(null)) {
                resume.join();
              }
              return new Transition<>(text + ", other", text);
            },
            this);
    CompletableFuture<String> other =
        CompletableFuture.supplyAsync(
            () -> TEXT.construction().perform(stalling), Thread::startVirtualThread);
    announced.join();

    assertThat(Bystander.RESULT).isEqualTo("initializer");
    resume.complete(null);
    assertThat(other.join()).isEqualTo("initializer");
  }
}
