package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.gcas.testing.Child;
import java.lang.ref.WeakReference;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Tests which mutations strict mode reports, and that it accuses no pure operation. */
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

  /** Counts the calls of its methods, which strict mode must not make. */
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

  /** Has another thread change a part that the state refers to, during each of the first runs. */
  private static void assertAcceptedDespite(Object part, int runs, Runnable change) {
    for (Object state : List.of(List.of(part), new Holder<>(part), new Box<>(part))) {
      AtomicInteger left = new AtomicInteger(runs);
      assertAccepted(
          state,
          given -> {
            if (left.getAndDecrement() > 0) {
              onAnotherThread(change);
            }
          });
    }
  }

  private static void onAnotherThread(Runnable change) {
    CompletableFuture.runAsync(change, work -> new Thread(work).start()).join();
  }

  private static <S> Transition<S, Thread> run(S state, Consumer<S> body) {
    return new Strict<S, Thread>(
            given -> {
              body.accept(given);
              return new Transition<>(given, Thread.currentThread());
            })
        .apply(state);
  }

  private static <S> void assertRejected(S state, Consumer<S> mutation, String path) {
    assertThatIllegalStateException()
        .isThrownBy(() -> run(state, mutation))
        .withMessageContaining("mutated the state")
        .withMessageContaining("changes " + path + ". ");
  }

  private static <S> void assertChanged(S state, Consumer<S> mutation, String path) {
    assertThatIllegalStateException()
        .isThrownBy(() -> run(state, mutation))
        .withMessageStartingWith("An operation or another thread mutated the state")
        .withMessageContaining("While the operation ran, the state changed at " + path + ". ");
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
  void bothRunsSeeTheCallersContextClassLoader() {
    ClassLoader mine = new ClassLoader() {};
    List<ClassLoader> seen = new ArrayList<>();
    onAnotherThread(
        () -> {
          Thread.currentThread().setContextClassLoader(mine);
          run("state", s -> seen.add(Thread.currentThread().getContextClassLoader()));
        });
    assertThat(seen).containsExactly(mine, mine);
  }

  @Test
  void oneChangeToTheStateItselfIsRejected() {
    assertChanged(new HashMap<Integer, Integer>(), map -> map.put(1, 2), "state.size()");
    assertChanged(new HashMap<>(Map.of("ann", 1)), map -> map.put("ann", 2), "state.get(ann)");
    assertChanged(new HashSet<String>(), set -> set.add("a"), "state.size()");
    assertChanged(new ArrayList<>(List.of("a")), list -> list.set(0, "b"), "state[0]");
    assertChanged(new ArrayList<>(List.of(2, 1)), Collections::sort, "state[0]");
    assertChanged(EnumSet.allOf(Thread.State.class), EnumSet::clear, "state.size()");
    assertChanged(new ConcurrentHashMap<Integer, Integer>(), map -> map.put(1, 2), "state.size()");
    assertChanged(new double[] {Double.NaN, 0}, cells -> cells[1] = 1, "state[1]");
    assertChanged(new StringBuilder("a"), text -> text.setCharAt(0, 'b'), "state.toString()");
    assertChanged(new BitSet(), bits -> bits.set(3), "state.hashCode()");
    assertChanged(new AtomicInteger(), AtomicInteger::incrementAndGet, "state.toString()");
    assertChanged(new AtomicBoolean(), flag -> flag.set(true), "state.toString()");
    assertChanged(new AtomicReference<String>(), atomic -> atomic.set("a"), "state.get()");
  }

  @Test
  void oneChangeToAPlainCollectionInAFieldIsRejected() {
    assertChanged(
        new Holder<>(new HashMap<>(Map.of(1, 1))), h -> h.part().put(1, 2), "state.part.get(1)");
    assertChanged(new Holder<>(new HashSet<String>()), h -> h.part().add("a"), "state.part.size()");
  }

  @Test
  void aChangeIsRejectedEvenIfTheSecondRunUndoesIt() {
    assertChanged(new ArrayList<>(List.of(1, 2)), Collections::reverse, "state[0]");
  }

  @Test
  void aCopyThatSharesItsInnerCollectionsIsFound() {
    Map<String, Set<Integer>> tags = new HashMap<>(Map.of("a", new HashSet<>()));
    assertChanged(tags, map -> map.get("a").add(1), "state.get(a).size()");
  }

  @Test
  void aMapInAFieldThatIsNotFinalMayBeACache() {
    assertAccepted(new Box<>(new HashMap<Integer, Integer>()), box -> box.content.put(1, 1));
  }

  @Test
  void anotherThreadMayNotChangeTheStatesOwnContents() {
    assertChanged(new byte[1], bytes -> onAnotherThread(() -> bytes[0] = 1), "state[0]");
  }

  @Test
  void aReadMayReorderAnAccessOrderedMap() {
    for (Object eldest : List.of("ann", new Counter())) {
      Map<Object, Integer> recent = new LinkedHashMap<>(16, 0.75f, true);
      recent.put(eldest, 1);
      recent.put(new Counter(), 2);
      assertAccepted(recent, map -> assertThat(map.get(eldest)).isEqualTo(1));
    }
  }

  @Test
  void aCollectionThatIsNotPlainMayChange() {
    Map<String, Integer> weak = new WeakHashMap<>(Map.of("ann", 1));
    assertAccepted(weak, Map::clear); // This stands for the garbage collector.
    Map<String, Integer> live = new ConcurrentHashMap<>();
    Map<String, Integer> view = Collections.unmodifiableMap(live);
    assertAccepted(view, state -> live.merge("ann", 1, Integer::sum));
    assertAcceptedDespite(view, Integer.MAX_VALUE, () -> live.merge("ann", 1, Integer::sum));
    for (Map<String, Integer> map : List.of(weak, live, Collections.synchronizedMap(weak))) {
      assertAcceptedDespite(map, Integer.MAX_VALUE, () -> map.merge("ann", 1, Integer::sum));
    }
  }

  @Test
  void aSteadyMutationIsRejectedWithItsPath() {
    assertRejected(
        Map.of("ann", new Counter()), map -> map.get("ann").count++, "state.get(ann).count");
    assertRejected(
        new Box<>(new ArrayDeque<>(Collections.nCopies(10, "job"))),
        queue -> queue.content.poll(),
        "state.content.size()");
    assertRejected(
        new Holder<>(new StringBuilder()), h -> h.part().append('a'), "state.part.length()");
    assertRejected(new Counter(), counter -> counter.count++, "state.count");
    assertRejected(
        new Holder<>(new double[] {Double.NaN, 100}), h -> h.part()[1] += 0.1, "state.part[1]");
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
    // This stands for another thread that uses a concurrent object to which the state refers.
    assertThat(
            run(new Holder<>(new AtomicInteger()), h -> h.part().incrementAndGet()).state().part())
        .hasValue(2);
  }

  @Test
  void aWriteBehindAnyFieldIsRejected() {
    assertRejected(new Heir(), heir -> heir.content[0]--, "state.content[0]");
    assertRejected(
        new Box<>(new Box<>(new int[1][2])),
        box -> box.content.content[0][1]++,
        "state.content.content[0][1]");
    assertRejected(List.of(new Table(0)), list -> list.get(0).cells[0]++, "state[0].cells[0]");
    assertRejected(new Box<>(""), box -> box.content += "a", "state.content");
    assertRejected(
        new Box<>(BigDecimal.ONE),
        box -> box.content = box.content.add(BigDecimal.TEN),
        "state.content");
  }

  @Test
  void aWriteIsRejectedEvenIfTheOperationThenThrows() {
    assertThatIllegalStateException()
        .isThrownBy(() -> run(new Heir(), heir -> heir.content[(int) ++heir.content[0]]++))
        .withMessageContaining("state.content[0]")
        .withCauseInstanceOf(ArrayIndexOutOfBoundsException.class);
  }

  @Test
  void aWriteThatIsHarmlessToRepeatMayBeACache() {
    assertAccepted(new Table(-7, -7), table -> table.cells[1] = 42);
    assertAccepted(new Table(2, 1), table -> Arrays.sort(table.cells));
    assertAccepted(new Holder<>(new long[1]), holder -> holder.part()[0] = 42);
    assertAccepted(
        new Holder<>(new Box<>(new HashMap<Integer, String>())),
        holder -> holder.part().content.computeIfAbsent(1, k -> "one"));
    assertAccepted(new Holder<>(new StringBuilder()), h -> h.part().replace(0, 4, "text"));
  }

  @Test
  void aCacheMayFollowAnInputThatDiffersInEveryRun() {
    Random random = new Random(1);
    assertAccepted(new Cached(), last -> last.cache = random.nextInt());
    assertAccepted(new Table(new int[1000]), memo -> memo.cells[random.nextInt(1000)] = 42);
    assertAccepted(
        new Box<List<Integer>>(List.of()),
        memo -> memo.content = Stream.concat(memo.content.stream(), Stream.of(42)).toList());
  }

  @Test
  void aThreadSafeCacheMayCountItsHits() {
    assertAccepted(new Gauge(), Gauge::raise);
    assertAccepted(new Holder<>(new Gauge()), holder -> holder.part().raise());
  }

  @Test
  void anotherThreadMayWriteToABufferDuringSeveralRuns() {
    byte[] bytes = new byte[64];
    assertAcceptedDespite(bytes, 9, () -> bytes[3]++);
    List<Integer> items = new ArrayList<>();
    assertAcceptedDespite(new Holder<>(items), 9, () -> items.add(1));
    StringBuilder text = new StringBuilder();
    assertAcceptedDespite(text, 9, () -> text.append('a'));
  }

  @Test
  void anotherThreadMayWriteAnythingToABufferDuringEveryRun() {
    Random random = new Random(1);
    byte[] bytes = new byte[64];
    assertAcceptedDespite(bytes, Integer.MAX_VALUE, () -> random.nextBytes(bytes));
  }

  /** A range view compares its bounds when it is read, so the writer gets a turn at every look. */
  @Test
  void anotherThreadMayCountSteadilyThroughRunsAndPauses() {
    Counter counter = new Counter();
    TreeSet<Integer> set =
        new TreeSet<>(
            (a, b) -> {
              onAnotherThread(() -> counter.count++);
              return a.compareTo(b);
            });
    set.add(1);
    Object state = List.of(counter, set.headSet(2));
    AtomicInteger runs = new AtomicInteger();
    assertAccepted(state, given -> runs.incrementAndGet());
    assertThat(runs).as("two runs, and one trial that clears the operation").hasValue(3);
  }

  @Test
  void aDroppedClassLoaderIsCollected() {
    List<String> flags = List.of("-Dgcas.strict=true", "-XX:SoftRefLRUPolicyMSPerMB=0");
    assertThat(Child.run(Child.java(flags, Redeploy.class)).succeeded()).contains("collected true");
  }

  /** Makes an update in a copy of the library that has its own class loader, and drops the copy. */
  static final class Redeploy {
    private Redeploy() {}

    public static void main(String[] arguments) throws Exception {
      WeakReference<ClassLoader> loader = deploy();
      for (int i = 0; i < 100 && !loader.refersTo(null); i++) {
        System.gc();
      }
      System.out.println("collected " + loader.refersTo(null));
    }

    private static WeakReference<ClassLoader> deploy() throws Exception {
      try (var loader = Bundle.open()) {
        Class<?> type = loader.loadClass(Universal.class.getName());
        Object state = List.of(1L, Optional.empty(), new Counter());
        Object universal = type.getMethod("of", Object.class).invoke(null, state);
        UnaryOperator<Object> runner = before -> Thread.currentThread();
        Object second =
            type.getMethod("updateAndGet", UnaryOperator.class).invoke(universal, runner);
        assertThat(second).isNotSameAs(Thread.currentThread());
        ((Thread) second).join();
        return new WeakReference<>(loader);
      }
    }
  }

  @Test
  void aCacheIsLetBeAtAnyDepth() {
    assertAccepted(new Box<int[]>(null), box -> box.content = new int[] {42});
    assertAccepted(new Box<List<Integer>>(null), box -> box.content = new ArrayList<>(List.of(42)));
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
      assertAccepted(Map.of(part, part), state -> {});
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
    assertAccepted(locked, state -> state.items().add(1));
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
