package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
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

  private static class Box<T> {
    T content;

    Box(T content) {
      this.content = content;
    }
  }

  private static final class Heir extends Box<long[]> {
    Heir() {
      super(new long[1]);
    }
  }

  private static final class Table {
    final int[] cells;

    Table(int... cells) {
      this.cells = cells;
    }
  }

  /** Counts the calls of the methods that strict mode might be tempted by. */
  private static final class Spy {
    int calls;

    @Override
    public boolean equals(Object other) {
      return ++calls < 0;
    }

    @Override
    public int hashCode() {
      return ++calls;
    }

    @Override
    public String toString() {
      return "call " + ++calls;
    }
  }

  private static final class Gauge {
    int level;

    synchronized void raise() {
      level++;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Gauge gauge && gauge.level == level;
    }

    @Override
    public synchronized int hashCode() {
      return level;
    }
  }

  private static final class Published {
    volatile boolean ready;
    int value;
  }

  private static final class Guarded<L> {
    final L lock;
    int value;

    Guarded(L lock) {
      this.lock = lock;
    }
  }

  private record Locked(ReentrantLock lock, List<Integer> items) {}

  private static <S> void assertAccepted(S state, Consumer<S> body) {
    assertThat(run(state, body).state() == state).isTrue();
  }

  /** Has another thread make a change in the middle of each of the first runs. */
  private static void assertAcceptedDespite(Object part, int runs, Runnable change) {
    AtomicInteger left = new AtomicInteger(runs);
    assertAccepted(
        new Holder<>(part),
        state -> {
          if (left.getAndDecrement() > 0) {
            CompletableFuture.runAsync(change, work -> new Thread(work).start()).join();
          }
        });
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
  void aWriteBehindAnyFieldIsRejected() {
    assertRejected(new Box<>(new long[1]), box -> box.content[0]++);
    assertRejected(new Heir(), heir -> heir.content[0]--);
    assertRejected(new Box<>(new Box<>(new int[1][1])), box -> box.content.content[0][0]++);
    assertRejected(List.of(new Table(0)), list -> list.get(0).cells[0]++);
    assertRejected(new Holder<>(new Counter()), holder -> holder.part().count++);
    assertRejected(new Box<>(new ArrayList<Integer>()), box -> box.content.add(1));
    assertRejected(new Box<>(""), box -> box.content += "a");
    assertRejected(
        new Box<>(new String[16]),
        box -> box.content[Arrays.asList(box.content).indexOf(null)] = "next");
  }

  @Test
  void aWriteIsRejectedEvenIfTheOperationThenThrows() {
    assertRejected(new Heir(), heir -> heir.content[(int) ++heir.content[0]]++);
  }

  @Test
  void theStatesOwnArrayMayBeFilledOnceButNotOverwritten() {
    assertAccepted(new Table(0, 0), table -> table.cells[1] = 42);
    assertAccepted(new Table(-1, -1), table -> table.cells[1] = 42);
    assertRejected(new Table(0), table -> table.cells[0]++);
    assertRejected(new Table(2, 1), table -> Arrays.sort(table.cells));
  }

  @Test
  void aCacheIsLetBeAtAnyDepth() {
    assertAccepted(new Box<int[]>(null), box -> box.content = new int[] {42});
    assertAccepted(new Box<>(new int[1]), box -> box.content[0] = 42);
    assertAccepted(new Holder<>(new Table(7)), holder -> holder.part().cells[0] = 42);
    assertAccepted(List.of(new Cached()), list -> list.get(0).cache = 42);
  }

  @Test
  void lookingCallsNoMethodOfTheUsers() {
    Spy spy = new Spy();
    List<Object> subclass =
        new ArrayList<>() {
          @Override
          public Iterator<Object> iterator() {
            spy.calls++;
            return super.iterator();
          }
        };
    for (Object part : List.of(spy, subclass, Collections.unmodifiableList(subclass))) {
      assertAccepted(part, state -> {});
      assertAccepted(new Holder<>(new Object[] {part}), state -> {});
    }
    assertThat(spy.calls).isZero();
  }

  @Test
  void lookingTakesNoMonitor() {
    List<Integer> list = Collections.synchronizedList(new ArrayList<>());
    for (Object monitor : List.of(new Gauge(), list)) {
      Object state = List.of(monitor, Collections.unmodifiableList(list));
      synchronized (monitor) {
        assertThat(CompletableFuture.runAsync(() -> run(state, s -> {})))
            .succeedsWithin(Duration.ofSeconds(10));
      }
    }
  }

  @Test
  void anObjectThatIsMadeForSeveralThreadsMayChangeInEveryRun() {
    Gauge gauge = new Gauge();
    assertAcceptedDespite(gauge, Integer.MAX_VALUE, gauge::raise);
    Published published = new Published();
    assertAcceptedDespite(
        published, Integer.MAX_VALUE, () -> published.ready = ++published.value > 0);
    Guarded<Object> guarded = new Guarded<>(new Object());
    assertAcceptedDespite(
        guarded,
        Integer.MAX_VALUE,
        () -> {
          synchronized (guarded.lock) {
            guarded.value++;
          }
        });
    Locked locked = new Locked(new ReentrantLock(), new ArrayList<>());
    assertAcceptedDespite(locked, Integer.MAX_VALUE, () -> locked.items().add(1));
  }

  @Test
  void anObjectWhoseLockDoesNotShowMayChangeInSeveralRuns() {
    Counter counter = new Counter();
    assertAcceptedDespite(
        counter,
        7,
        () -> {
          synchronized (counter) {
            counter.count++;
          }
        });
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
