package io.gcas.conformance.bench;

import static io.gcas.conformance.bench.Contender.ATOMIC_REFERENCE;
import static io.gcas.conformance.bench.Contender.BASELINES;
import static io.gcas.conformance.bench.Contender.REENTRANT_LOCK;
import static io.gcas.conformance.bench.Contender.STAMPED_REFERENCE;
import static io.gcas.conformance.bench.Contender.VOLATILE_READ;
import static io.gcas.conformance.bench.Contender.WORK_ALONE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a run measures.
 *
 * @param providers the providers to compare, best first; the first is the one studied in depth
 * @param full whether to add the scenarios behind the speed targets
 */
public record Plan(List<String> providers, boolean full, Effort effort) {
  public Plan {
    providers = List.copyOf(providers);
  }

  public Plan(List<String> providers, boolean full) {
    this(providers, full, full ? Effort.FULL : Effort.QUICK);
  }

  /** Returns the provider that the speed targets of the construction are about. */
  public String focus() {
    return providers.get(0);
  }

  /** Returns the provider that the targets of pairs are about: they were set for the native one. */
  String pairFocus() {
    return providers.contains("offheap") ? "offheap" : focus();
  }

  /** Returns the trials, with those to be compared next to each other in time. */
  List<Trial> trials() {
    List<Trial> trials = new ArrayList<>();
    add(trials, Scenario.INCREMENT, everyone(Contender::universal, BASELINES), 1, 2, 8);
    add(trials, Scenario.LATENCY, everyone(Contender::universal, BASELINES), 2);
    add(trials, Scenario.CELL, everyone(Contender::cell, List.of(ATOMIC_REFERENCE)), 1);
    add(trials, Scenario.NEWEST_WINS, everyone(Contender::cell, List.of(ATOMIC_REFERENCE)), 1, 2);
    add(trials, Scenario.PAIR_SWAP, everyone(Contender::swap, List.of(STAMPED_REFERENCE)), 1);
    add(trials, Scenario.PAIR_REFUSAL, everyone(Contender::refusal, List.of(VOLATILE_READ)), 1);
    if (full) {
      addStudy(trials);
    }
    trials.sort(Comparator.comparing(Trial::scenario).thenComparingInt(Trial::threads));
    return trials;
  }

  private void addStudy(List<Trial> trials) {
    Contender universal = Contender.universal(focus());
    Contender plain = Contender.withoutFastPath(focus());
    List<Contender> withBaselines =
        Stream.concat(Stream.of(universal), BASELINES.stream()).toList();
    add(trials, Scenario.INCREMENT, List.of(plain), 1, 2, 8);
    add(trials, Scenario.INCREMENT, List.of(universal, REENTRANT_LOCK), 80);
    add(trials, Scenario.PRIVATE_WORK, withBaselines, 1, 2, 8);
    add(trials, Scenario.PRIVATE_WORK_ALONE, List.of(WORK_ALONE), 1);
    add(trials, Scenario.MAP, withBaselines, 1, 2, 8);
    add(trials, Scenario.READ, List.of(universal, ATOMIC_REFERENCE), 1);
    add(
        trials,
        Scenario.SLOW_UPDATE,
        List.of(universal, plain, ATOMIC_REFERENCE, REENTRANT_LOCK),
        2);
    add(trials, Scenario.STALL, withBaselines, 3);
    add(trials, Scenario.ALL_SLOW, List.of(universal, ATOMIC_REFERENCE, REENTRANT_LOCK), 2);
    add(trials, Scenario.PAIR_SWAP, List.of(Contender.swapOnFirst(pairFocus())), 1);
  }

  private List<Contender> everyone(Function<String, Contender> onProvider, List<Contender> jdk) {
    return Stream.concat(providers.stream().map(onProvider), jdk.stream()).toList();
  }

  private static void add(
      List<Trial> trials, Scenario scenario, List<Contender> contenders, int... threadCounts) {
    for (int threads : threadCounts) {
      contenders.forEach(contender -> trials.add(new Trial(scenario, contender, threads)));
    }
  }
}
