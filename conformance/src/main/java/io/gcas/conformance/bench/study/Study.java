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
  private static final Metric[] IN_DETAIL = {THROUGHPUT, PROCESSORS, BYTES, LEAST_SHARE};
  private static final List<Contender> RIVALS = List.of(ATOMIC_REFERENCE, NAPPING, REENTRANT_LOCK);
  private static final int VIRTUAL_THREADS = 1_000;

  private final List<Case> cases = new ArrayList<>();
  private final Contender universal;
  private final List<Integer> threads;

  private Study(String provider, List<Integer> threads) {
    this.universal = Contender.on(provider, "universal");
    this.threads = threads;
  }

  /**
   * Returns the cases of the study that this JDK can run.
   *
   * @param threads the user's thread counts, in rising order
   */
  public static List<Case> cases(String provider, List<Integer> threads) {
    Study study = new Study(provider, threads);
    study.addUpdates();
    study.addLoads();
    study.addLargerStates();
    study.addWaiting();
    study.addListeners();
    study.cases.removeIf(
        each -> each.scenario().onVirtualThreads() && Runtime.version().feature() < 21);
    return study.cases;
  }

  private void addUpdates() {
    cases.add(new Case(Standard.PAIR_SWAP, universal.variant("by first word", "swapOnFirst"), 1));
    add(Standard.INCREMENT, RIVALS, extremeThreads(threads), 200);

    Scenario stream = increments("STREAM_BESIDE_IT", "the stream beside a call every 10 us");
    add(stream.with("between=10000/0", "observed=OTHERS"), BASELINES, 2);

    Scenario work = increments("PRIVATE_WORK", "about 200 ns of private work between increments");
    add(work.with("between=200").reporting(IN_DETAIL), BASELINES, threads);
    Scenario alone = increments("PRIVATE_WORK_ALONE", "that private work with no increment");
    cases.add(new Case(alone.with("between=200"), Contender.jdk("the work alone", "workAlone"), 1));

    Scenario slow =
        increments("SLOW_UPDATE", "latency of a 50 us update racing increments")
            .with("inside=50000/0", "observed=FIRST")
            .reporting(P99, P50, LONGEST);
    add(slow, RIVALS, 2);
    cases.add(new Case(slow, universal.variant("no fast path", "withoutFastPath"), 2));

    // A CAS loop would starve here.
    Scenario longer = increments("LONG_UPDATE", "1 ms updates beside a stream of increments");
    addAgainst(REENTRANT_LOCK, longer.with("inside=1000000/0", "observed=FIRST").stretched(2), 2);

    Scenario stall = increments("STALL", "two threads beside one that stalls 10 ms in each update");
    add(stall.with("stall=10", "observed=OTHERS").stretched(2), BASELINES, 3);

    Scenario tail =
        increments(
            "STALL_LATENCY", "latency of a call every 10 us beside a thread that stalls 10 ms");
    tail = tail.with("stall=10", "between=0/10000", "observed=OTHERS").stretched(4);
    add(tail.reporting(P99, P50, LONGEST), RIVALS, 2);

    Scenario allSlow = increments("ALL_SLOW", "every update takes 50 us").with("inside=50000");
    add(allSlow.reporting(IN_DETAIL), RIVALS, 2);

    Scenario deep = of("DEEP_STACK", "increments from 1,000 frames deep", DeepStackBenchmark.class);
    add(deep.reporting(IN_DETAIL), RIVALS, Standard.latencyThreads(threads));

    List<Contender> usual = List.of(ATOMIC_REFERENCE, REENTRANT_LOCK);
    add(arrivals("ARRIVALS", "a pool"), usual, 8);
    add(arrivals("VIRTUAL_ARRIVALS", "virtual threads").virtual(), usual, 200);

    Scenario read = of("READ", "reads only", ReadBenchmark.class).reporting(THROUGHPUT, BYTES);
    addAgainst(ATOMIC_REFERENCE, read, 1);
  }

  /** Adds loads that vary the work inside an update, the work between them, and the threads. */
  private void addLoads() {
    add(load(200, 0, false), RIVALS, 2);
    add(load(200, 200, false), RIVALS, 8);
    add(load(5_000, 0, false), RIVALS, 2, 200);
    add(load(5_000, 5_000, false), RIVALS, 8);
    add(load(200_000, 0, false), RIVALS, 2, 200);
    add(load(200_000, 200_000, false), RIVALS, 8);
    add(load(5_000_000, 0, false).stretched(6), RIVALS, 8, 200);
    add(load(0, 0, true), RIVALS, VIRTUAL_THREADS);
    add(load(200, 1_000, true), RIVALS, VIRTUAL_THREADS);
    add(load(5_000, 0, true), RIVALS, VIRTUAL_THREADS);
  }

  private void addLargerStates() {
    Scenario map = of("MAP", "an immutable map, 90% reads", MapBenchmark.class);
    add(map.reporting(IN_DETAIL), BASELINES, threads);

    Scenario copy =
        Scenario.of(
                "COPY", "CopyOnWrite: updates of a TreeMap of 5,000 entries", MapBenchmark.class)
            .with("keys=5000", "sorted=true", "readPercent=0")
            .reporting(IN_DETAIL)
            .stretched(2);
    Contender copying = Contender.on(universal.label(), "copyOnWrite");
    Contender batched = copying.variant("batched", "batched");
    cases.addAll(Case.all(copy, List.of(copying, batched, ATOMIC_REFERENCE), threads));

    Contender inPlace = Contender.jdk("ReentrantLock", "inPlace");
    Scenario large =
        of("LARGE_STATE", "a sorted map of 100,000 keys, 90% reads", MapBenchmark.class)
            .with("keys=100000", "sorted=true")
            .reporting(IN_DETAIL)
            .against(inPlace)
            .stretched(2);
    Contender tree = Contender.on(universal.label(), "tree");
    Contender copied = tree.variant("copy on write", "copyOnWrite");
    cases.addAll(Case.all(large, List.of(tree, copied, inPlace), threads));

    int crowd = 4 * Runtime.getRuntime().availableProcessors();
    Scenario rate = limiter("LIMITER", "requests to a rate limiter that is reconfigured", "OTHERS");
    add(rate, RIVALS, crowd);
    Scenario requests = limiter("LIMITER_LATENCY", "latency of those requests", "OTHERS");
    add(requests.reporting(P99_9, P99, P50, LONGEST), RIVALS, crowd);
    Scenario changes = limiter("RECONFIGURATION", "latency of those reconfigurations", "FIRST");
    add(changes.reporting(P90, P50, LONGEST), RIVALS, crowd);
  }

  private void addWaiting() {
    Contender blocking = Contender.jdk("ArrayBlockingQueue", "blockingQueue");
    addAgainst(blocking, queue("QUEUE", 1_024), 2, 8);
    addAgainst(blocking, queue("QUEUE_OF_16", 16), 2);
    addAgainst(blocking, queue("QUEUE_OF_1", 1), 2);

    Scenario idle =
        of("IDLE_CONSUMERS", "one producer feeds 1,000 virtual consumers", QueueBenchmark.class);
    addAgainst(blocking, idle.with("consumersPerProducer=1000").virtual(), 1 + VIRTUAL_THREADS);

    Scenario turns =
        of("HAND_OVER", "two threads hand a turn back and forth", WaitingBenchmark.class);
    addAgainst(REENTRANT_LOCK, turns, 2);

    Scenario permits = of("PERMITS", "virtual threads wait for 4 permits", WaitingBenchmark.class);
    addAgainst(REENTRANT_LOCK, permits.with("protocol=PERMITS").virtual(), VIRTUAL_THREADS);
  }

  private void addListeners() {
    add(increments("LISTENER", "increments beside a listener").with("listener=0"), List.of(), 1);
    Scenario blocked = increments("BLOCKED_LISTENER", "increments beside a blocked listener");
    add(blocked.with("listener=100"), List.of(), 1);

    Scenario feed =
        of("FEED", "increments whose every state goes to a listener", FeedBenchmark.class);
    addAgainst(REENTRANT_LOCK, feed, 4);

    Scenario polls = of("POLLS", "an update each ms beside 1,000 polls", PollsBenchmark.class);
    add(polls.stretched(8), List.of(), 1);
  }

  private void addAgainst(Contender usualChoice, Scenario scenario, Integer... counts) {
    add(scenario.against(usualChoice), List.of(usualChoice), counts);
  }

  private void add(Scenario scenario, List<Contender> rivals, Integer... counts) {
    add(scenario, rivals, List.of(counts));
  }

  private void add(Scenario scenario, List<Contender> rivals, List<Integer> counts) {
    cases.addAll(Case.all(scenario, List.of(universal), counts));
    cases.addAll(Case.all(scenario, rivals, counts));
  }

  /** Returns a thread count far beyond the user's. */
  public static int extremeThreads(List<Integer> threads) {
    return Math.min(10 * Collections.max(threads), Plan.MOST_THREADS);
  }

  private static Scenario load(int insideNanos, int betweenNanos, boolean isVirtual) {
    String inside = time(insideNanos);
    String between = time(betweenNanos);
    String name = "LOAD_" + inside + "_" + between + (isVirtual ? "_VIRTUAL" : "");
    String title = inside + " inside each update and " + between + " between";
    Scenario load =
        increments(
                name.replace(" ", "").toUpperCase(Locale.ROOT),
                isVirtual ? title + ", on virtual threads" : title)
            .with("inside=" + insideNanos, "between=" + betweenNanos);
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
    return of(name, title, ArrivalsBenchmark.class)
        .reporting(P99, P50)
        .against(REENTRANT_LOCK)
        .stretched(8);
  }

  private static Scenario limiter(String name, String title, String observed) {
    return of(name, title, LimiterBenchmark.class).with("observed=" + observed).stretched(4);
  }

  private static Scenario queue(String name, int capacity) {
    String title = "items through a queue of " + capacity + ", half the threads taking";
    return of(name, title, QueueBenchmark.class).with("capacity=" + capacity);
  }

  private static Scenario increments(String name, String title) {
    return of(name, title, IncrementBenchmark.class);
  }

  private static Scenario of(String name, String title, Class<?> benchmark) {
    return Scenario.of(name, "Universal: " + title, benchmark);
  }
}
