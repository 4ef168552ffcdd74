package io.gcas.conformance.report;

import io.gcas.conformance.bench.Estimate;
import io.gcas.conformance.bench.Group;
import io.gcas.conformance.bench.Metric;
import io.gcas.conformance.bench.Score;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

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

  /** A label on an axis, with its distance along that axis. */
  record Tick(double at, String label) {}

  record Point(double x, double y, boolean isNoise, String figure) {}

  record Segment(Point from, Point to) {}

  record Line(String label, String style, List<Segment> segments, List<Point> points) {}

  private final Group group;
  private final List<String> providers;
  private final List<Metric> percentiles;
  private final int lowestPower;
  private final int highestPower;

  LatencyChart(Group group, List<String> providers) {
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

  List<Tick> times() {
    return IntStream.rangeClosed(lowestPower, highestPower)
        .mapToObj(power -> new Tick(y(power), Numbers.exactly(Double.parseDouble("1e" + power))))
        .toList();
  }

  List<Tick> columns() {
    return percentiles.stream().map(metric -> new Tick(x(metric), metric.label())).toList();
  }

  List<Line> contenders() {
    return group.scores().stream().map(this::line).toList();
  }

  private Line line(Score score) {
    List<Point> points = percentiles.stream().map(metric -> point(score, metric)).toList();
    List<Segment> segments =
        IntStream.range(1, points.size())
            .mapToObj(i -> new Segment(points.get(i - 1), points.get(i)))
            .toList();
    return new Line(score.label(), style(score), segments, points);
  }

  private Point point(Score score, Metric metric) {
    Estimate time = score.estimate(metric);
    return new Point(x(metric), y(power(time)), time.isNoise(), Numbers.of(time, " ± "));
  }

  /** Returns a line's CSS classes. The JDK's contenders share a colour, so dashes vary too. */
  private String style(Score score) {
    return Chart.colour(score, providers) + " dashes" + group.scores().indexOf(score) % 4;
  }

  private double x(Metric metric) {
    return LEFT + (double) (RIGHT - LEFT) * percentiles.indexOf(metric) / (percentiles.size() - 1);
  }

  private double y(double power) {
    return BOTTOM - (BOTTOM - TOP) * (power - lowestPower) / (highestPower - lowestPower);
  }

  /** Returns the logarithm of a latency. Zero, from a coarse clock, counts as a nanosecond. */
  private static double power(Estimate micros) {
    return Math.log10(micros.mean() > 0.001 ? micros.mean() : 0.001);
  }
}
