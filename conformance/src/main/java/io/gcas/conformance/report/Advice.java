package io.gcas.conformance.report;

import static java.util.stream.Collectors.joining;

import io.gcas.api.Progress;
import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Heat;
import io.gcas.conformance.bench.Overall;
import io.gcas.conformance.bench.Ratio.Standing;
import io.gcas.conformance.fork.Discovery;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Which provider to pick, and how a supplied one stands, in sentences. */
final class Advice {
  private final BenchResult bench;
  private final Discovery found;

  /** The providers that finished, by falling geometric mean. */
  private final List<String> fastestFirst;

  Advice(BenchResult bench, Discovery found) {
    this.bench = bench;
    this.found = found;
    List<String> finished = new ArrayList<>(bench.plan().providers());
    bench.failures().forEach(f -> f.entry().contender().provider().ifPresent(finished::remove));
    finished.removeIf(name -> bench.heats().stream().allMatch(heat -> heat.of(name).isEmpty()));
    fastestFirst =
        finished.stream()
            .sorted(Comparator.comparing(name -> Overall.of(bench, finished.get(0), name).mean()))
            .toList();
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    if (fastestFirst.size() > 1) {
      sentences.add(pick());
    }
    fastestFirst.stream()
        .filter(bench.plan().supplied()::contains)
        .forEach(name -> sentences.add(standing(name)));
    return sentences;
  }

  private String pick() {
    String first = fastestFirst.get(0);
    // Those that the first is nowhere shown to beat. Among them the guarantee decides.
    List<String> front =
        fastestFirst.stream()
            .filter(name -> Overall.of(bench, first, name).heats(Standing.FASTER).isEmpty())
            .toList();
    List<String> picks = strongest(front);
    StringBuilder advice = new StringBuilder("Pick " + String.join(" or ", picks));
    advice.append(
        front.size() == 1
            ? ": it is the fastest overall"
            : ": this run finds no faster one among " + Wording.list(front));
    advice.append(", and Universal is ").append(guarantee(picks.get(0))).append(" on it.");
    String safest = strongest(fastestFirst).get(0);
    if (!picks.contains(safest)) {
      advice.append(" If Universal must be %s, pick %s.".formatted(guarantee(safest), safest));
    }
    for (String other : fastestFirst) {
      List<Heat> wins = Overall.of(bench, other, picks.get(0)).heats(Standing.FASTER);
      if (!wins.isEmpty()) {
        String where = wins.stream().map(Heat::describe).collect(joining("; "));
        advice.append(" %s is faster on: %s.".formatted(other, where));
      }
    }
    return advice.toString();
  }

  private List<String> strongest(List<String> providers) {
    Progress best = providers.stream().map(this::declared).max(Progress::compareTo).orElseThrow();
    return providers.stream().filter(name -> declared(name) == best).toList();
  }

  private Progress declared(String provider) {
    return found.progress(provider, "Universal").orElse(Progress.BLOCKING);
  }

  private String guarantee(String provider) {
    return Wording.progress(Optional.of(declared(provider)));
  }

  private String standing(String supplied) {
    Optional<String> builtIn =
        fastestFirst.stream().filter(name -> !bench.plan().supplied().contains(name)).findFirst();
    Overall overall =
        builtIn
            .map(rival -> Overall.of(bench, supplied, rival))
            .orElseGet(() -> Overall.againstTheJdk(bench, supplied));
    int faster = overall.heats(Standing.FASTER).size();
    int slower = overall.heats(Standing.SLOWER).size();
    String verdict =
        faster + slower == 0
            ? "no workload shows a difference"
            : "faster on %s and slower on %s of %s workloads"
                .formatted(faster, slower, overall.ratios().size());
    return "%s against %s: %s, at %s x its speed overall.%s"
        .formatted(
            supplied,
            builtIn.map(name -> name + ", the best built-in provider").orElse("the JDK"),
            verdict,
            Numbers.ratio(overall.mean()),
            overall.weakest().map(heat -> weakest(overall, heat)).orElse(""));
  }

  private static String weakest(Overall overall, Heat heat) {
    return " It is weakest on %s, at %s x%s."
        .formatted(
            heat.describe(),
            Numbers.ratio(overall.ratios().get(heat).value()),
            overall.heats(Standing.SLOWER).contains(heat) ? "" : ", which is no proven loss");
  }
}
