package io.gcas.conformance.bench.study;

import static io.gcas.conformance.bench.Contender.ATOMIC_REFERENCE;
import static io.gcas.conformance.bench.Contender.BASELINES;
import static io.gcas.conformance.bench.Contender.NAPPING;
import static io.gcas.conformance.bench.Contender.REENTRANT_LOCK;
import static io.gcas.conformance.bench.Metric.BYTES;
import static io.gcas.conformance.bench.Metric.LEAST_SHARE;
import static io.gcas.conformance.bench.Metric.LONGEST;
import static io.gcas.conformance.bench.Metric.P50;
import static io.gcas.conformance.bench.Metric.P90;
import static io.gcas.conformance.bench.Metric.P99;
import static io.gcas.conformance.bench.Metric.P99_9;
import static io.gcas.conformance.bench.Metric.PROCESSORS;
import static io.gcas.conformance.bench.Metric.THROUGHPUT;

import io.gcas.conformance.bench.Case;
import io.gcas.conformance.bench.Contender;
import io.gcas.conformance.bench.Metric;
import io.gcas.conformance.bench.Plan;
import io.gcas.conformance.bench.Scenario;
import io.gcas.conformance.bench.Standard;
import io.gcas.conformance.bench.jmh.IncrementBenchmark;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** The scenarios that study the library on one provider, and compare no providers. */
public final class Study {
  /** The start of the name of each scenario in the grid of loads. */
  static final String LOAD = "LOAD_";

  static final Contender BLOCKING_QUEUE = Contender.jdk("ArrayBlockingQueue", "blockingQueue");
  private static final Contender IN_PLACE = Contender.jdk("ReentrantLock", "inPlace");
  private static final Metric[] IN_DETAIL = {THROUGHPUT, PROCESSORS, BYTES, LEAST_SHARE};

  static final Scenario STREAM_BESIDE_IT =
      increments(
          "STREAM_BESIDE_IT",
          "the stream beside a call every 10 us",
          "between=10000/0 observed=OTHERS");
  static final Scenario PRIVATE_WORK =
      increments("PRIVATE_WORK", "about 200 ns of private work between increments", "between=200")
          .reporting(IN_DETAIL);
  static final Scenario PRIVATE_WORK_ALONE =
      increments("PRIVATE_WORK_ALONE", "that private work with no increment", "between=200");
  static final Scenario SLOW_UPDATE =
      increments(
              "SLOW_UPDATE",
              "latency of a 50 us update racing increments",
              "inside=50000/0 observed=FIRST")
          .reporting(P99, P50, LONGEST);
  static final Scenario LONG_UPDATE =
      increments(
              "LONG_UPDATE",
              "1 ms updates beside a stream of increments",
              "inside=1000000/0 observed=FIRST")
          .against(REENTRANT_LOCK)
          .stretched(2);
  static final Scenario STALL =
      increments(
              "STALL",
              "two threads beside one that stalls 10 ms in each update",
              "stall=10 observed=OTHERS")
          .stretched(2);
  static final Scenario ALL_SLOW =
      increments("ALL_SLOW", "every update takes 50 us", "inside=50000").reporting(IN_DETAIL);
  static final Scenario DEEP_STACK =
      scenario("DEEP_STACK", "increments from 1,000 frames deep", DeepStackBenchmark.class, "")
          .reporting(IN_DETAIL);
  static final Scenario READ =
      scenario("READ", "reads only", ReadBenchmark.class, "").reporting(THROUGHPUT, BYTES);
  static final Scenario MAP =
      scenario("MAP", "an immutable map, 90% reads", MapBenchmark.class, "").reporting(IN_DETAIL);
  static final Scenario COPY =
      Scenario.of(
              "COPY",
              "CopyOnWrite: updates of a TreeMap of 5,000 entries",
              MapBenchmark.class,
              "keys=5000 sorted=true readPercent=0")
          .reporting(IN_DETAIL)
          .stretched(2);
  static final Scenario LARGE_STATE =
      scenario(
              "LARGE_STATE",
              "a sorted map of 100,000 keys, 90% reads",
              MapBenchmark.class,
              "keys=100000 sorted=true")
          .reporting(IN_DETAIL)
          .against(IN_PLACE)
          .stretched(2);
  static final Scenario LIMITER =
      limiter("LIMITER", "requests to a rate limiter that is reconfigured", "OTHERS");
  static final Scenario LIMITER_LATENCY =
      limiter("LIMITER_LATENCY", "latency of those requests", "OTHERS")
          .reporting(P99_9, P99, P50, LONGEST);
  static final Scenario RECONFIGURATION =
      limiter("RECONFIGURATION", "latency of those reconfigurations", "FIRST")
          .reporting(P90, P50, LONGEST);
  static final Scenario QUEUE = queue("QUEUE", 1_024);
  static final Scenario IDLE_CONSUMERS =
      scenario(
              "IDLE_CONSUMERS",
              "one producer feeds 1,000 virtual consumers",
              QueueBenchmark.class,
              "consumersPerProducer=1000")
          .against(BLOCKING_QUEUE)
          .virtual();
  static final Scenario HAND_OVER =
      scenario("HAND_OVER", "two threads hand a turn back and forth", WaitingBenchmark.class, "")
          .against(REENTRANT_LOCK);
  static final Scenario PERMITS =
      scenario(
              "PERMITS",
              "virtual threads wait for 4 permits",
              WaitingBenchmark.class,
              "protocol=PERMITS")
          .against(REENTRANT_LOCK)
          .virtual();

  private static final Scenario ARRIVALS = arrivals("ARRIVALS", "a pool");
  private static final Scenario VIRTUAL_ARRIVALS =
      arrivals("VIRTUAL_ARRIVALS", "virtual threads").virtual();

  static final int VIRTUAL_THREADS = 1_000;

  /** The JDK's contenders on each load. The speed target is set against the best of them. */
  static final List<Contender> RIVALS = List.of(ATOMIC_REFERENCE, NAPPING, REENTRANT_LOCK);

  private final List<Case> cases = new ArrayList<>();
  private final Contender universal;

  private Study(String provider) {
    universal = Contender.on(provider, "universal");
  }

  /**
   * Returns the cases of the study that this JDK can run. They are on the first of the providers.
   *
   * @param threads the user's thread counts, in rising order
   */
  public static List<Case> cases(List<String> providers, List<Integer> threads) {
    Study study = new Study(providers.get(0));
    study.addUpdates(providers, threads);
    study.addLoads();
    study.addLargerStates(providers.get(0), threads);
    study.addWaiting();
    study.cases.removeIf(
        each -> each.scenario().onVirtualThreads() && Runtime.version().feature() < 21);
    return study.cases;
  }

  private void addUpdates(List<String> providers, List<Integer> threads) {
    List<Contender> plain = List.of(universal.variant("no fast path", "withoutFastPath"));
    Contender swap = Contender.on(pairProvider(providers), "swap");
    cases.add(new Case(Standard.PAIR_SWAP, swap.variant("by first word", "swapOnFirst"), 1));
    add(Standard.INCREMENT, RIVALS, List.of(extremeThreads(threads), 200));
    add(STREAM_BESIDE_IT, BASELINES, List.of(2));
    add(PRIVATE_WORK, BASELINES, threads);
    cases.add(new Case(PRIVATE_WORK_ALONE, Contender.jdk("the work alone", "workAlone"), 1));
    add(SLOW_UPDATE, RIVALS, List.of(2));
    cases.addAll(Case.all(SLOW_UPDATE, plain, List.of(2)));
    add(LONG_UPDATE, List.of(REENTRANT_LOCK), List.of(2)); // A CAS loop would starve here.
    add(STALL, BASELINES, List.of(3));
    add(ALL_SLOW, RIVALS, List.of(2));
    add(DEEP_STACK, RIVALS, List.of(Standard.latencyThreads(threads)));
    add(ARRIVALS, List.of(ATOMIC_REFERENCE, REENTRANT_LOCK), List.of(8));
    add(VIRTUAL_ARRIVALS, List.of(ATOMIC_REFERENCE, REENTRANT_LOCK), List.of(200));
    add(READ, List.of(ATOMIC_REFERENCE), List.of(1));
  }

  /** Adds loads that vary the work inside an update, the work between them, and the threads. */
  private void addLoads() {
    add(load(200, 0, false), RIVALS, List.of(2));
    add(load(200, 200, false), RIVALS, List.of(8));
    add(load(5_000, 0, false), RIVALS, List.of(2, 200));
    add(load(5_000, 5_000, false), RIVALS, List.of(8));
    add(load(200_000, 0, false), RIVALS, List.of(2, 200));
    add(load(200_000, 200_000, false), RIVALS, List.of(8));
    add(load(5_000_000, 0, false).stretched(6), RIVALS, List.of(8, 200));
    add(load(0, 0, true), RIVALS, List.of(VIRTUAL_THREADS));
    add(load(200, 1_000, true), RIVALS, List.of(VIRTUAL_THREADS));
    add(load(5_000, 0, true), RIVALS, List.of(VIRTUAL_THREADS));
  }

  private void addLargerStates(String provider, List<Integer> threads) {
    add(MAP, BASELINES, threads);
    Contender copying = Contender.on(provider, "copyOnWrite");
    Contender batched = copying.variant("batched", "batched");
    cases.addAll(Case.all(COPY, List.of(copying, batched, ATOMIC_REFERENCE), threads));
    Contender tree = Contender.on(provider, "tree");
    Contender copied = tree.variant("copy on write", "copyOnWrite");
    cases.addAll(Case.all(LARGE_STATE, List.of(tree, copied, IN_PLACE), threads));
    for (Scenario scenario : List.of(LIMITER, LIMITER_LATENCY, RECONFIGURATION)) {
      add(scenario, RIVALS, List.of(4 * Runtime.getRuntime().availableProcessors()));
    }
  }

  private void addWaiting() {
    add(QUEUE, List.of(BLOCKING_QUEUE), List.of(2, 8));
    add(queue("QUEUE_OF_16", 16), List.of(BLOCKING_QUEUE), List.of(2));
    add(queue("QUEUE_OF_1", 1), List.of(BLOCKING_QUEUE), List.of(2));
    add(IDLE_CONSUMERS, List.of(BLOCKING_QUEUE), List.of(1 + VIRTUAL_THREADS));
    add(HAND_OVER, List.of(REENTRANT_LOCK), List.of(2));
    add(PERMITS, List.of(REENTRANT_LOCK), List.of(VIRTUAL_THREADS));
    Scenario quick = increments("LISTENER", "increments beside a listener", "listener=0");
    Scenario blocked =
        increments("BLOCKED_LISTENER", "increments beside a blocked listener", "listener=100");
    cases.addAll(List.of(new Case(quick, universal, 1), new Case(blocked, universal, 1)));
    Scenario feed =
        scenario(
            "FEED", "increments whose every state goes to a listener", FeedBenchmark.class, "");
    add(feed.against(REENTRANT_LOCK), List.of(REENTRANT_LOCK), List.of(4));
    Scenario polls =
        scenario("POLLS", "an update each ms beside 1,000 polls", PollsBenchmark.class, "");
    cases.add(new Case(polls.stretched(8), universal, 1));
  }

  private void add(Scenario scenario, List<Contender> rivals, List<Integer> threads) {
    cases.addAll(Case.all(scenario, List.of(universal), threads));
    cases.addAll(Case.all(scenario, rivals, threads));
  }

  /** Returns the provider for the speed targets of pairs, which were set for the native one. */
  static String pairProvider(List<String> providers) {
    return providers.contains("offheap") ? "offheap" : providers.get(0);
  }

  /** Returns a thread count far beyond the user's. */
  static int extremeThreads(List<Integer> threads) {
    return Math.min(10 * Collections.max(threads), Plan.MOST_THREADS);
  }

  private static Scenario load(int insideNanos, int betweenNanos, boolean isVirtual) {
    String inside = time(insideNanos);
    String between = time(betweenNanos);
    String name = LOAD + inside + "_" + between + (isVirtual ? "_VIRTUAL" : "");
    Scenario load =
        increments(
            name.replace(" ", "").toUpperCase(Locale.ROOT),
            "%s inside each update and %s between%s"
                .formatted(inside, between, isVirtual ? ", on virtual threads" : ""),
            "inside=" + insideNanos + " between=" + betweenNanos);
    return isVirtual ? load.virtual() : load;
  }

  private static String time(int nanos) {
    if (nanos < 1_000) {
      return nanos + " ns";
    }
    return nanos < 1_000_000 ? nanos / 1_000 + " us" : nanos / 1_000_000 + " ms";
  }

  private static Scenario arrivals(String name, String threads) {
    String title = "20,000 requests a second on " + threads + ", of which 2% take 1 ms";
    return scenario(name, title, ArrivalsBenchmark.class, "")
        .reporting(P99, P50)
        .against(REENTRANT_LOCK)
        .stretched(8);
  }

  private static Scenario limiter(String name, String title, String observed) {
    return scenario(name, title, LimiterBenchmark.class, "observed=" + observed).stretched(4);
  }

  private static Scenario queue(String name, int capacity) {
    String title = "items through a queue of " + capacity + ", half the threads taking";
    return scenario(name, title, QueueBenchmark.class, "capacity=" + capacity)
        .against(BLOCKING_QUEUE);
  }

  private static Scenario increments(String name, String title, String parameters) {
    return scenario(name, title, IncrementBenchmark.class, parameters);
  }

  private static Scenario scenario(
      String name, String title, Class<?> benchmark, String parameters) {
    return Scenario.of(name, "Universal: " + title, benchmark, parameters);
  }
}
