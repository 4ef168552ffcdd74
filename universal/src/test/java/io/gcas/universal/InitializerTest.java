package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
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
    Function<String, Transition<String, String>> stalling =
        text -> {
          if (announced.complete(null)) {
            resume.join();
          }
          return new Transition<>(text + ", other", text);
        };
    CompletableFuture<String> other =
        CompletableFuture.supplyAsync(
            () -> Stages.announce(TEXT, stalling), Thread::startVirtualThread);
    announced.join();

    assertThat(Bystander.RESULT).isEqualTo("initializer");
    resume.complete(null);
    assertThat(other.join()).isEqualTo("initializer");
  }

  private static final class Hidden {
    static {
      System.setProperty("gcas.test.initializers", "" + Caller.initializers());
    }
  }

  @Test
  void theInitializerOfAHiddenClassCountsToo() throws Exception {
    try (InputStream bytes = Hidden.class.getResourceAsStream("InitializerTest$Hidden.class")) {
      MethodHandles.lookup().defineHiddenClass(bytes.readAllBytes(), true);
    }
    assertThat(System.clearProperty("gcas.test.initializers")).isEqualTo("1");
  }

  private static final Universal<Long> SELF = Universal.of(0L);

  private static long meddle(long n) {
    return -SELF.updateAndGet(inner -> inner + 1);
  }

  private static final class Meddler {
    static final long RESULT = SELF.updateAndGet(InitializerTest::meddle);
  }

  @Test
  void anOperationThatUpdatesItsOwnObjectEndsThereToo() {
    assertThat(catchThrowable(() -> SELF.set(Meddler.RESULT)))
        .cause()
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("updated its own Universal");
    assertThat(SELF.updateAndGet(n -> 0L)).isZero();
  }

  private static final Universal<Long> REGISTRY = Universal.of(0L);

  private static final class Plugin {
    static final long ID = REGISTRY.updateAndGet(n -> n + 1);
  }

  @Test
  void anOperationMayBeTheFirstToUseAClassThatRegistersItself() {
    long id = Stages.claim(REGISTRY, n -> new Transition<>(n, Plugin.ID));
    assertThat(id).isEqualTo(1);
    assertThat(REGISTRY.get()).isEqualTo(1);
  }
}
