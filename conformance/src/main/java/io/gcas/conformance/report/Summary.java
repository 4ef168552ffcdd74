package io.gcas.conformance.report;

import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Group;
import io.gcas.conformance.fork.Discovery;
import java.util.ArrayList;
import java.util.List;

/** The table that opens a comparison: each provider's own figure, and the JDK's beside it. */
record Summary(List<String> headings, List<Row> rows) {
  static final String TITLE = "Speed: a higher rate (ops/us) or a lower latency (p99) is better";
  static final String LEGEND =
      "(1) is a provider's place, shared if the order is unclear. ~ marks a wide interval.";

  /** A workload with its figures, or a kind of object with the guarantees that are declared. */
  record Row(boolean isKind, List<String> cells) {}

  boolean hasRows() {
    return !rows.isEmpty();
  }

  static Summary of(BenchResult bench, Discovery found) {
    List<String> providers =
        bench.plan().providers().stream()
            .filter(name -> bench.groups().stream().anyMatch(group -> group.of(name).isPresent()))
            .toList();
    List<Row> rows = new ArrayList<>();
    String kind = "";
    for (Group group : groups(bench, providers)) {
      if (!kind.equals(group.scenario().kind())) {
        kind = group.scenario().kind();
        List<String> cells = new ArrayList<>(List.of(kind, ""));
        for (String provider : providers) {
          cells.add(Phrases.progress(found.progress(provider, kind)));
        }
        cells.add("");
        rows.add(new Row(true, cells));
      }
      List<String> cells = new ArrayList<>();
      cells.add(group.describe());
      cells.add(group.scenario().headline().heading());
      providers.forEach(provider -> cells.add(cell(group, provider)));
      cells.add(jdk(group));
      rows.add(new Row(false, cells));
    }
    List<String> headings = new ArrayList<>(List.of("workload", "measure"));
    headings.addAll(providers);
    headings.add("the JDK's best");
    return new Summary(headings, rows);
  }

  /** Returns the groups with a provider. A full run shows only the ranked ones, if it has any. */
  private static List<Group> groups(BenchResult bench, List<String> providers) {
    List<Group> ranked = bench.groups().stream().filter(g -> !g.ranking().isEmpty()).toList();
    return bench.plan().full() && !ranked.isEmpty()
        ? ranked
        : bench.groups().stream()
            .filter(g -> providers.stream().anyMatch(name -> g.of(name).isPresent()))
            .toList();
  }

  private static String cell(Group group, String provider) {
    String figure = group.of(provider).map(score -> Numbers.brief(score.headline())).orElse("-");
    List<Group.Place> places = group.ranking();
    for (int i = 0; i < places.size() && places.size() > 1; i++) {
      if (places.get(i).providers().contains(provider)) {
        return figure + " (" + (i + 1) + ")";
      }
    }
    return figure;
  }

  private static String jdk(Group group) {
    return group
        .bestOfTheJdk()
        .map(best -> Numbers.brief(best.headline()) + " " + best.label())
        .orElse("");
  }
}
