package io.gcas.conformance.speed;

import static io.gcas.conformance.bench.Contender.ATOMIC_REFERENCE;
import static io.gcas.conformance.bench.Contender.BASELINES;
import static io.gcas.conformance.bench.Contender.NAPPING;
import static io.gcas.conformance.bench.Contender.REENTRANT_LOCK;
import static io.gcas.conformance.bench.Standard.INCREMENT;
import static io.gcas.conformance.bench.Standard.OCCASIONAL;

import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Case;
import io.gcas.conformance.bench.Contender;
import io.gcas.conformance.bench.Metric;
import io.gcas.conformance.bench.Plan;
import io.gcas.conformance.bench.Scenario;
import io.gcas.conformance.bench.Standard;
import io.gcas.conformance.bench.study.Study;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Works out the project's speed targets from the means of one run. */
final class Targets {
  /** A speed that the project aims for. {@code measured} is NaN if a needed case did not run. */
  record Target(String claim, double measured, boolean atLeast, double bound) {
    String verdict() {
      boolean isMet = atLeast ? measured >= bound : measured <= bound;
      return Double.isNaN(measured) ? "not measured" : isMet ? "met" : "missed";
    }
  }

  private final BenchResult result;
  private final Contender universal;
  private final int crowd;
  private final List<Target> targets = new ArrayList<>();
  private final Set<Case> needed = new HashSet<>();

  private Targets(BenchResult result) {
    this.result = result;
    this.universal = Contender.on(result.plan().focus(), "universal");
    this.crowd = Collections.max(result.plan().threads());
    increments();
    mixedWork();
    slowThreads();
    cells();
    loads();
  }

  /** Returns the targets as they stand in a run. */
  static List<Target> of(BenchResult result) {
    return new Targets(result).targets;
  }

  /** Returns a full plan without the cases that no target needs. */
  static Plan narrow(Plan full) {
    Set<Case> needed = new Targets(new BenchResult(full, List.of(), List.of(), 0)).needed;
    List<Case> cases = full.cases().stream().filter(needed::contains).toList();
    return new Plan(full.providers(), Set.of(), full.threads(), true, full.settings(), cases);
  }

  private void increments() {
    against(ATOMIC_REFERENCE, "increment", ours(INCREMENT, 1), 0.9);
    against(ATOMIC_REFERENCE, "increment", ours(INCREMENT, 2), 3);
    against(REENTRANT_LOCK, "increment", ours(INCREMENT, 2), 2);
    against(REENTRANT_LOCK, "increment", ours(INCREMENT, crowd), 1);
    // Uncontended, an AtomicReference allocates the user's state and nothing else.
    double state = mean(new Case(INCREMENT, ATOMIC_REFERENCE, 1), Metric.BYTES);
    double bytes = mean(ours(INCREMENT, 1), Metric.BYTES);
    atMost(32, "increment, 1 thread: bytes beyond the state", bytes - state);
    for (int threads : List.of(2, crowd)) {
      double share = mean(ours(INCREMENT, threads), Metric.LEAST_SHARE);
      atLeast(0.5, "increment, " + threads + " threads: least share of equal", share);
    }
    Case racing = ours(Standard.LATENCY, Standard.latencyThreads(result.plan().threads()));
    atMost(1, claim("increment", racing, "p99.9 x ReentrantLock's"), over(racing, REENTRANT_LOCK));
    int extreme = Study.extremeThreads(result.plan().threads());
    double cost = mean(ours(INCREMENT, crowd)) / mean(ours(INCREMENT, extreme));
    atMost(2, "increment: cost at " + extreme + " threads x that at " + crowd, cost);
    for (int threads : result.plan().threads()) {
      Case offheap = new Case(INCREMENT, Contender.on("offheap", "universal"), threads);
      against(Contender.on("varhandle", "universal"), "increment on offheap", offheap, 0.3);
    }
    String p99 = "occasional caller: p99 x ";
    atMost(2, p99 + "AtomicReference's", over(ours(OCCASIONAL, 2), ATOMIC_REFERENCE));
    atMost(0.5, p99 + "ReentrantLock's", over(ours(OCCASIONAL, 2), REENTRANT_LOCK));
    against(ATOMIC_REFERENCE, "the stream beside it", ours(studied("STREAM_BESIDE_IT"), 2), 0.8);
  }

  private void mixedWork() {
    for (Scenario scenario : List.of(studied("PRIVATE_WORK"), studied("MAP"))) {
      result.plan().threads().forEach(count -> againstBest(BASELINES, ours(scenario, count), 0.9));
    }
    against(ATOMIC_REFERENCE, "read", ours(studied("READ"), 1), 0.7);
    Contender copying = Contender.on(result.plan().focus(), "copyOnWrite");
    Contender batched = copying.variant("batched", "batched");
    againstOneThread("copy on write", copying, 2, 0.8);
    againstOneThread("copy on write", copying, crowd, 0.8);
    againstOneThread("batched copy on write", batched, 2, 1.6);
    againstOneThread("batched copy on write", batched, crowd, 1.5);
    against(studied("QUEUE").usualChoice(), "queue", ours(studied("QUEUE"), 2), 0.5);
    against(studied("QUEUE").usualChoice(), "queue", ours(studied("QUEUE"), 8), 0.5);
    Case permits = ours(studied("PERMITS"), 1_000);
    atLeast(0.2, "permits: x ReentrantLock", over(permits, REENTRANT_LOCK));
  }

  private void slowThreads() {
    against(REENTRANT_LOCK, "1 ms update", ours(studied("LONG_UPDATE"), 2), 0.8);
    atMost(200, "50 us update racing increments: p99 in us", mean(ours(studied("SLOW_UPDATE"), 2)));
    double stalled =
        overBest(ours(studied("STALL"), 3), List.of(REENTRANT_LOCK, Contender.SYNCHRONIZED));
    atLeast(10, "beside a stalled thread: x the better lock", stalled);
  }

  private void cells() {
    Contender cell = Contender.on(result.plan().focus(), "cell");
    against(ATOMIC_REFERENCE, "newest wins", new Case(Standard.NEWEST_WINS, cell, 1), 0.85);
    against(ATOMIC_REFERENCE, "newest wins", new Case(Standard.NEWEST_WINS, cell, 2), 0.85);

    String provider = "offheap";
    Case swap = new Case(Standard.PAIR_SWAP, Contender.on(provider, "swap"), 1);
    double time = 1 / over(swap, Contender.STAMPED_REFERENCE);
    atMost(1.5, provider + " pair swap: time x AtomicStampedReference's", time);
    atMost(0, provider + " pair swap: bytes", mean(swap, Metric.BYTES));
    Case refusal = new Case(Standard.PAIR_REFUSAL, Contender.on(provider, "refusal"), 1);
    double nanos = 1000 / mean(refusal) - 1000 / mean(refusal.by(Contender.VOLATILE_READ));
    atMost(2, provider + " pair refusal: ns beyond a volatile read", nanos);
    atMost(0, provider + " pair refusal: bytes", mean(refusal, Metric.BYTES));
  }

  private void loads() {
    for (Case load : result.plan().cases()) {
      if (load.scenario().name().startsWith("LOAD_") && load.contender().equals(universal)) {
        againstBest(List.of(ATOMIC_REFERENCE, NAPPING, REENTRANT_LOCK), load, 0.85);
        double processors =
            mean(load, Metric.PROCESSORS) / mean(load.by(REENTRANT_LOCK), Metric.PROCESSORS);
        String measure = "rate for each busy processor x ReentrantLock's";
        double rate = over(load, REENTRANT_LOCK) / processors;
        atLeast(0.7, claim(load.scenario().label(), load, measure), rate);
      }
    }
  }

  private void against(Contender rival, String work, Case ours, double bound) {
    atLeast(bound, claim(work, ours, "x " + rival.label()), over(ours, rival));
  }

  private void againstOneThread(String work, Contender contender, int threads, double bound) {
    Case ours = new Case(studied("COPY"), contender, threads);
    double alone = mean(new Case(studied("COPY"), contender, 1));
    atLeast(bound, claim(work, ours, "x one thread"), mean(ours) / alone);
  }

  private void againstBest(List<Contender> rivals, Case ours, double bound) {
    String claim = claim(ours.scenario().label(), ours, "x the best of the JDK");
    atLeast(bound, claim, overBest(ours, rivals));
  }

  private static String claim(String work, Case ours, String measure) {
    return work + ", " + Case.describe(ours.threads()) + ": " + measure;
  }

  private void atLeast(double bound, String claim, double measured) {
    targets.add(new Target(claim, measured, true, bound));
  }

  private void atMost(double bound, String claim, double measured) {
    targets.add(new Target(claim, measured, false, bound));
  }

  private Scenario studied(String name) {
    return result.plan().cases().stream()
        .map(Case::scenario)
        .filter(scenario -> scenario.name().equals(name))
        .findAny()
        .orElseThrow();
  }

  private Case ours(Scenario scenario, int threads) {
    return new Case(scenario, universal, threads);
  }

  private double overBest(Case ours, List<Contender> rivals) {
    return rivals.stream().mapToDouble(rival -> over(ours, rival)).min().orElseThrow();
  }

  private double over(Case ours, Contender rival) {
    return mean(ours) / mean(ours.by(rival));
  }

  private double mean(Case wanted) {
    return mean(wanted, wanted.scenario().headline());
  }

  private double mean(Case wanted, Metric metric) {
    needed.add(wanted);
    return result.scores().stream()
        .filter(score -> score.subject().equals(wanted))
        .mapToDouble(score -> score.estimate(metric).mean())
        .findAny()
        .orElse(Double.NaN);
  }
}
