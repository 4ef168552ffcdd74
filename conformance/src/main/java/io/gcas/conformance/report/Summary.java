package io.gcas.conformance.report;

import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.HeatResult;
import io.gcas.conformance.bench.Ratio;
import io.gcas.conformance.fork.Discovery;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The table that opens a comparison: each provider against the JDK's usual choice. */
record Summary(List<String> headings, List<Row> rows) {
  static final String TITLE = "Speed as a multiple of the JDK's usual choice; higher is faster";
  static final String LEGEND =
      "* the fastest provider   = level with it   noise, > and <: a wide interval   - not measured";

  /** A workload with its ratios, or a kind of object with the guarantees that are declared. */
  record Row(boolean isKind, List<String> cells) {}

  static Summary of(BenchResult bench, Discovery found) {
    List<String> providers = bench.plan().providers();
    List<Row> rows = new ArrayList<>();
    String kind = "";
    for (HeatResult result : heats(bench)) {
      if (!kind.equals(result.heat().scenario().kind())) {
        kind = result.heat().scenario().kind();
        List<String> cells = new ArrayList<>(List.of(kind, ""));
        for (String provider : providers) {
          cells.add(Wording.progress(found.progress(provider, kind)));
        }
        rows.add(new Row(true, cells));
      }
      Stream<String> work =
          Stream.of(result.heat().describe(), result.heat().scenario().usualChoice().label());
      Stream<String> ratios = providers.stream().map(provider -> cell(result, provider));
      rows.add(new Row(false, Stream.concat(work, ratios).toList()));
    }
    return new Summary(
        Stream.concat(Stream.of("workload", "against"), providers.stream()).toList(), rows);
  }

  /**
   * Returns the heats that have a row: those with a ratio, unless just one of many providers ran.
   */
  static List<HeatResult> heats(BenchResult bench) {
    List<String> providers = bench.plan().providers();
    int survivors = providers.size() - bench.failures().size();
    return bench.heats().stream()
        .filter(
            result ->
                providers.stream().flatMap(name -> result.overUsualChoice(name).stream()).count()
                    >= (survivors > 1 ? 2 : 1))
        .toList();
  }

  private static String cell(HeatResult result, String provider) {
    Optional<Ratio> ratio = result.overUsualChoice(provider);
    String mark =
        result.ranking().stream()
            .findFirst()
            .filter(first -> first.settled() && first.providers().contains(provider))
            .map(first -> first.providers().size() == 1 ? " *" : " =")
            .orElse("");
    return ratio.map(known -> Numbers.brief(known) + mark).orElse("-");
  }
}
