package io.gcas.conformance.layers.scale;

import static java.util.stream.Collectors.groupingBy;

import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.api.KeyedGcas;
import io.gcas.api.LongPair;
import io.gcas.conformance.harness.Action;
import io.gcas.conformance.harness.Catalog;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Deadline;
import io.gcas.conformance.harness.Fixture;
import io.gcas.conformance.harness.Worker;
import io.gcas.conformance.model.Call.Method;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * Does the same work in round after round, and measures memory between them. A compiler or a pool
 * grows for a while, and a leak may at first fill memory that was free. So a leak is reported only
 * if memory grows in ten rounds before it has stood still in three.
 */
final class Leaks {
  /** How many rounds of growth mean a leak. A pool or a cache levels off sooner. */
  private static final int GROWING_ROUNDS = 10;

  private static final int CALM_ROUNDS = 3;

  private static final int CALLS = 200_000;
  private static final int OBJECTS = 60_000;
  private static final int THREADS = 40_000;

  /** The overlaps that end a round of racing. Fewer than a tenth of them are weak evidence. */
  private static final int OVERLAPS = 20_000;

  private static final Duration TIME_TO_RACE = Duration.ofSeconds(1);

  /** The most threads alive at once: so few that any growth must be due to ended threads. */
  private static final int THREADS_AT_ONCE = 1_000;

  /** The most growth in a round that is noise: a byte a call on the heap, and four off it. */
  private static final MemoryUse NOISE = new MemoryUse(CALLS, 4L * CALLS);

  /** How long after its start a test may still look for the culprit, within its time limit. */
  private static final Duration TIME_TO_EXPLAIN = Duration.ofSeconds(20);

  /** Runs a round of work, which consists of the given actions. */
  @FunctionalInterface
  private interface Round {
    void run(List<Action> actions) throws InterruptedException;
  }

  private Leaks() {}

  static void addTo(Catalog tests) {
    tests.add(Rule.BOUNDED_MEMORY, Kind.PRIMITIVES, "calls keep nothing", Leaks::calls);
    tests.add(Rule.BOUNDED_MEMORY, "contended calls keep nothing", Leaks::contended);
    tests.add(Rule.BOUNDED_MEMORY, "threads that end leave nothing", Leaks::threads);
    tests.add(Rule.BOUNDED_MEMORY, "unreachable objects are freed", Leaks::objects);
  }

  private static void calls(Context context) throws InterruptedException {
    Fixture object = new Fixture(context.provider(), context.kind(), 0);
    List<Action> all = new ArrayList<>();
    for (Method method : context.kind().methods()) {
      for (boolean holds : List.of(true, false)) {
        all.add(new Action(context.kind() + "." + method, () -> object.make(method, holds)));
      }
    }
    watch("%,d calls".formatted(CALLS), all, actions -> repeat(CALLS / actions.size(), actions));
  }

  private static void contended(Context context) throws InterruptedException {
    List<Long> overlaps = new ArrayList<>();
    watch("two threads that race", everyMethod(context), actions -> overlaps.add(race(actions)));
    long fewest = Collections.min(overlaps);
    context.note(fewest >= OVERLAPS / 10, "%,d overlaps in the calmest round", fewest);
  }

  /**
   * Has two threads repeat the actions, and returns how often one began them while the other was
   * amid them. A leak may need a lost race, and threads that share a processor hardly ever race. So
   * they go on until they have overlapped often, or their time is up.
   */
  private static long race(List<Action> actions) throws InterruptedException {
    AtomicLong begun = new AtomicLong();
    LongAdder overlaps = new LongAdder();
    Worker.Job job =
        () -> {
          for (int i = 0; i < 4 * CALLS / actions.size(); i++) {
            long mine = begun.incrementAndGet();
            Action.runAll(actions);
            overlaps.add(begun.get() == mine ? 0 : 1);
          }
        };
    Deadline deadline = Deadline.limit(TIME_TO_RACE);
    Worker.joinAll(
        Worker.contend(2, () -> overlaps.sum() >= OVERLAPS || deadline.hasPassed(), thread -> job));
    return overlaps.sum();
  }

  /** Looks for a leak per thread. Only virtual threads are cheap enough to show a few bytes. */
  private static void threads(Context context)
      throws ReflectiveOperationException, InterruptedException {
    ThreadFactory factory = ManyThreads.virtualThreads();
    watch(
        "%,d threads that each make a few calls".formatted(THREADS),
        everyMethod(context),
        actions -> {
          for (int started = 0; started < THREADS; started += THREADS_AT_ONCE) {
            Stream<Worker> all =
                Stream.generate(() -> Worker.run(factory, () -> repeat(1, actions)));
            Worker.joinAll(all.limit(THREADS_AT_ONCE).toList());
          }
        });
  }

  private static void objects(Context context) throws InterruptedException {
    watch(
        "%,d dropped objects of each kind, whose values refer back to them".formatted(OBJECTS),
        context.kinds().stream().map(kind -> making(context.provider(), kind)).toList(),
        actions -> repeat(OBJECTS, actions));
  }

  /** Returns the action of making an object and dropping it. A cell of references holds itself. */
  private static Action making(GcasProvider provider, Kind kind) {
    return new Action(
        "making a " + kind,
        () -> {
          if (kind == Kind.GCAS) {
            Gcas<Object> cell = provider.newCell(null);
            cell.set(cell);
          } else if (kind == Kind.KEYED) {
            KeyedGcas<Object> cell = provider.newKeyedCell(0, null);
            cell.set(1, cell);
          } else {
            kind.newObject(provider, new LongPair(0, 0));
          }
        });
  }

  private static List<Action> everyMethod(Context context) {
    return context.kinds().stream()
        .flatMap(kind -> Action.everyMethod(context.provider(), kind).stream())
        .toList();
  }

  private static void repeat(int times, List<Action> actions) {
    for (int i = 0; i < times; i++) {
      Action.runAll(actions);
    }
  }

  private static void watch(String work, List<Action> actions, Round round)
      throws InterruptedException {
    Deadline deadline = Deadline.limit(TIME_TO_EXPLAIN);
    MemoryUse start = MemoryUse.now();
    MemoryUse before = start;
    int heapGrew = 0;
    int offHeapGrew = 0;
    for (int rounds = 1; rounds - 1 - Math.max(heapGrew, offHeapGrew) < CALM_ROUNDS; rounds++) {
      round.run(actions);
      MemoryUse after = MemoryUse.now();
      heapGrew += after.minus(before).onHeap() > NOISE.onHeap() ? 1 : 0;
      offHeapGrew += after.minus(before).offHeap() > NOISE.offHeap() ? 1 : 0;
      before = after;
      if (Math.max(heapGrew, offHeapGrew) == GROWING_ROUNDS) {
        boolean isOnHeap = heapGrew == GROWING_ROUNDS;
        ToLongFunction<MemoryUse> place = isOnHeap ? MemoryUse::onHeap : MemoryUse::offHeap;
        throw new AssertionError(
            "memory %s the heap grew by %,d bytes in %s rounds of %s, and went on growing.\n%s"
                .formatted(
                    isOnHeap ? "on" : "off",
                    place.applyAsLong(after.minus(start)),
                    rounds,
                    work,
                    culprits(actions, round, place, deadline)));
      }
    }
  }

  /**
   * Names the methods after a round of which memory grew the most. A method that leaks only beside
   * another is named if memory stops growing without it.
   */
  private static String culprits(
      List<Action> actions, Round round, ToLongFunction<MemoryUse> place, Deadline deadline)
      throws InterruptedException {
    Map<String, List<Action>> methods = actions.stream().collect(groupingBy(Action::method));
    if (methods.size() == 1) {
      return "It grows with " + actions.get(0).method() + ".";
    }
    String unknown = "There was no time to find which method leaks. Narrow the check with --kind.";
    Map<String, Long> growth = new TreeMap<>();
    for (var method : methods.entrySet()) {
      if (deadline.hasPassed()) {
        return unknown;
      }
      growth.put(method.getKey(), place.applyAsLong(growth(round, method.getValue())));
    }
    long least = Math.max(place.applyAsLong(NOISE), Collections.max(growth.values()) / 2);
    growth.values().removeIf(bytes -> bytes < least);
    if (!growth.isEmpty()) {
      return "It grows most with " + String.join(", ", growth.keySet()) + ".";
    }
    for (String method : methods.keySet()) {
      if (deadline.hasPassed()) {
        return unknown;
      }
      List<Action> others = actions.stream().filter(each -> !each.method().equals(method)).toList();
      growth.put(method, place.applyAsLong(growth(round, others)));
    }
    String without = Collections.min(growth.entrySet(), Map.Entry.comparingByValue()).getKey();
    return "No method leaks when it is called alone. It grows least without " + without + ".";
  }

  private static MemoryUse growth(Round round, List<Action> actions) throws InterruptedException {
    MemoryUse before = MemoryUse.now();
    round.run(actions);
    return MemoryUse.now().minus(before);
  }
}
