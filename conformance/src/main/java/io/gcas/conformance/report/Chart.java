package io.gcas.conformance.report;

import io.gcas.conformance.bench.Case;
import io.gcas.conformance.bench.Estimate;
import io.gcas.conformance.bench.Group;
import io.gcas.conformance.bench.Metric;
import io.gcas.conformance.bench.Score;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A scenario as a bar chart with error bars, one group of bars for each thread count.
 *
 * <p>The chart is a table whose bars are inline SVG measured in percent. So it fits any width while
 * its labels keep their size, and a screen reader gets the numbers.
 */
record Chart(List<Group> groups, List<String> providers) {
  record Cell(String style, String text) {}

  /** A contender. The mean and the ends of its interval are in percent of the full scale. */
  record Bar(String label, String colour, double mean, double low, double high, List<Cell> cells) {}

  record Section(String threads, String ranking, List<Cell> headings, List<Bar> bars) {}

  String title() {
    return micro(groups.get(0).scenario().title());
  }

  String caption() {
    Metric headline = groups.get(0).scenario().headline();
    String better = headline.isLatency() ? "shorter" : "longer";
    return "%s in %s; %s is better".formatted(headline.label(), micro(headline.unit()), better);
  }

  List<Section> sections() {
    return groups.stream().map(this::section).toList();
  }

  private Section section(Group group) {
    List<Bar> bars = group.scores().stream().map(score -> bar(group, score)).toList();
    List<Cell> headings = cells(Phrases.headings(group));
    return new Section(Case.describe(group.threads()), Phrases.ranking(group), headings, bars);
  }

  private Bar bar(Group group, Score score) {
    Estimate estimate = score.headline();
    return new Bar(
        score.label(),
        colour(score, providers),
        percent(estimate.mean()),
        percent(estimate.low()),
        percent(estimate.high()),
        cells(Phrases.figures(group, score, " ± ")));
  }

  private static List<Cell> cells(List<String> texts) {
    return IntStream.range(0, texts.size())
        .mapToObj(i -> new Cell(i == 0 ? "score" : i == 1 ? "ratio" : "extra", micro(texts.get(i))))
        .toList();
  }

  static String colour(Score score, List<String> providers) {
    return score.provider().map(name -> "provider" + providers.indexOf(name) % 5).orElse("jdk");
  }

  /** Replaces "us", which is how the terminal spells microseconds, with the proper symbol. */
  static String micro(String text) {
    return text.replaceAll("\\bus\\b", "µs");
  }

  private double percent(double value) {
    // One wild error bar must not shrink all the bars to nothing: past a point it is cut off.
    double share = value / Math.min(highest(Estimate::high) * 1.02, highest(Estimate::mean) * 1.3);
    return share > 0 ? 100 * Math.min(share, 1) : 0;
  }

  private double highest(ToDoubleFunction<Estimate> point) {
    return groups.stream()
        .flatMap(group -> group.scores().stream())
        .map(Score::headline)
        .mapToDouble(point)
        .filter(Double::isFinite)
        .max()
        .orElse(1);
  }
}
