package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What strict mode finds, and what it must let be. */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StrictTest {
  private record Holder<T>(T part) {}

  private static final class Counter {
    int count;
  }

  private static final class Cached {
    int cache;

    @Override
    public String toString() {
      return cache + " at " + System.nanoTime();
    }
  }

  private static <S> Transition<S, Thread> run(S state, Consumer<S> body) {
    return new Strict<S, Thread>(
            given -> {
              body.accept(given);
              return new Transition<>(given, Thread.currentThread());
            })
        .apply(state);
  }

  private static <S> void assertRejected(S state, Consumer<S> mutation) {
    assertThatIllegalStateException()
        .isThrownBy(() -> run(state, mutation))
        .withMessageContaining("mutated the state");
  }

  @Test
  void aSideEffectHappensTwiceAndAnotherThreadsRunCounts() {
    AtomicInteger effects = new AtomicInteger();
    Thread.currentThread().interrupt();
    assertThat(run("state", s -> effects.incrementAndGet()).response())
        .isNotSameAs(Thread.currentThread());
    assertThat(effects).hasValue(2);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void aVisibleMutationIsRejected() {
    assertRejected(new ArrayList<Integer>(), list -> list.add(1));
    assertRejected(new HashMap<>(Map.of(1, 1)), map -> map.put(1, 2));
    assertRejected(new Holder<>(new ArrayDeque<Integer>()), holder -> holder.part().add(1));
    assertRejected(List.of(new int[1]), list -> list.get(0)[0] = 1);
    assertRejected(new StringBuilder(), text -> text.append('a'));
    assertRejected(new AtomicInteger(), AtomicInteger::incrementAndGet);
    assertRejected(new Counter(), counter -> counter.count++);
    assertRejected(new ArrayList<>(List.of(1)), list -> list.get(list.remove(0)));
  }

  @Test
  void whatKeepsTheRulesIsLetBe() {
    List<Object> cyclic = new ArrayList<>();
    cyclic.add(cyclic);
    assertThat(run(cyclic, list -> {}).state()).isSameAs(cyclic);
    assertThat(run(null, nothing -> {}).state()).isNull();
    assertThat(run(new Cached(), cached -> cached.cache = 42).state().cache).isEqualTo(42);
    Map<Integer, Integer> live = new ConcurrentHashMap<>();
    Holder<?> view = new Holder<>(Optional.of(Collections.unmodifiableMap(live)));
    assertThat(run(view, h -> live.put(live.size(), 0)).state()).isSameAs(view);
    // As if another thread used the concurrent object that the state refers to.
    assertThat(
            run(new Holder<>(new AtomicInteger()), h -> h.part().incrementAndGet()).state().part())
        .hasValue(2);
  }

  @Test
  void aMonitorThatTheCallerHoldsCausesNoDeadlock() {
    Object monitor = new Object();
    synchronized (monitor) {
      Consumer<String> body =
          state -> {
            synchronized (monitor) {
              assertThat(state).isEmpty();
            }
          };
      assertThat(run("", body).response()).isSameAs(Thread.currentThread());
    }
  }
}
