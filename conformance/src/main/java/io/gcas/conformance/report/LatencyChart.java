package io.gcas.conformance.report;

import io.gcas.conformance.bench.Estimate;
import io.gcas.conformance.bench.Group;
import io.gcas.conformance.bench.Metric;
import io.gcas.conformance.bench.Score;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/**
 * Latency by percentile, a line for each contender, on a logarithmic scale. It is inline SVG
 * measured in percent across, so it fits any width while its labels keep their size.
 */
final class LatencyChart {
  // The plot's edges: in pixels down, and in percent across.
  private static final int TOP = 10;
  private static final int BOTTOM = 270;
  private static final int LEFT = 4;
  private static final int RIGHT = 92;

  private final Group group;
  private final List<String> providers;
  private final List<Metric> percentiles;
  private final int lowestPower;
  private final int highestPower;
  private final StringBuilder html = new StringBuilder();

  private LatencyChart(Group group, List<String> providers) {
    this.group = group;
    this.providers = providers;
    this.percentiles =
        group.scenario().metrics().stream()
            .sorted(Comparator.comparingDouble(Metric::percentile))
            .toList();
    DoubleSummaryStatistics powers = new DoubleSummaryStatistics();
    for (Score score : group.scores()) {
      percentiles.forEach(metric -> powers.accept(power(score.estimate(metric))));
    }
    lowestPower = (int) Math.floor(powers.getMin());
    highestPower = Math.max(lowestPower + 1, (int) Math.ceil(powers.getMax()));
  }

  static String of(Group group, List<String> providers) {
    return new LatencyChart(group, providers).draw();
  }

  private String draw() {
    html.append(
        """
        <figure class="latency">
        <figcaption><h3>An occasional caller beside a stream: latency by percentile</h3>
        <p>lower is better; a hollow point has a wide interval</p></figcaption>
        <svg width="100%" height="295" role="img" aria-label="The figures are in the table of this \
        workload.">
        """);
    for (int power = lowestPower; power <= highestPower; power++) {
      add("<line class=\"grid\" x1=\"0\" x2=\"100%%\" y1=\"%1$.1f\" y2=\"%1$.1f\"/>", y(power));
      String time = Numbers.exactly(Double.parseDouble("1e" + power));
      add("<text x=\"-6\" y=\"%.1f\" text-anchor=\"end\">%s µs</text>", y(power) + 4, time);
    }
    for (int i = 0; i < percentiles.size(); i++) {
      String label = percentiles.get(i).label();
      add("<text x=\"%.1f%%\" y=\"290\" text-anchor=\"middle\">%s</text>", x(i), label);
    }
    group.scores().forEach(this::line);
    html.append("</svg>\n<p class=\"key\">\n");
    for (Score score : group.scores()) {
      add(
          "<span><svg width=\"26\" height=\"10\" class=\"%s\"><line x2=\"26\" y1=\"5\" y2=\"5\"/></svg> %s</span>",
          style(score), Text.markup(score.label()));
    }
    return html.append("</p>\n</figure>\n").toString();
  }

  private void line(Score score) {
    List<Estimate> points = percentiles.stream().map(score::estimate).toList();
    add("<g class=\"%s\">", style(score));
    for (int i = 1; i < points.size(); i++) {
      add(
          "<line x1=\"%.1f%%\" y1=\"%.1f\" x2=\"%.1f%%\" y2=\"%.1f\"/>",
          x(i - 1), y(power(points.get(i - 1))), x(i), y(power(points.get(i))));
    }
    for (int i = 0; i < points.size(); i++) {
      Estimate point = points.get(i);
      add(
          "<circle class=\"%s\" cx=\"%.1f%%\" cy=\"%.1f\" r=\"4\"><title>%s: %s µs</title></circle>",
          point.isNoise() ? "noise" : "",
          x(i),
          y(power(point)),
          Text.markup(score.label()),
          Numbers.of(point, " ± "));
    }
    add("</g>");
  }

  /** Returns a line's CSS classes. The JDK's contenders share a colour, so dashes vary too. */
  private String style(Score score) {
    return Chart.colour(score, providers) + " dashes" + group.scores().indexOf(score) % 4;
  }

  private double x(int index) {
    return LEFT + (double) (RIGHT - LEFT) * index / (percentiles.size() - 1);
  }

  private double y(double power) {
    return BOTTOM - (BOTTOM - TOP) * (power - lowestPower) / (highestPower - lowestPower);
  }

  /** Returns the logarithm of a latency. Zero, from a coarse clock, counts as a nanosecond. */
  private static double power(Estimate micros) {
    return Math.log10(micros.mean() > 0.001 ? micros.mean() : 0.001);
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  private void add(String format, Object... args) {
    html.append(String.format(Locale.ROOT, format, args)).append('\n');
  }
}
