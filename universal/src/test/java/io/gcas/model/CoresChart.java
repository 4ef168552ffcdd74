package io.gcas.model;

import static io.gcas.model.ModelReportTest.CORES;

import java.util.List;
import java.util.Locale;

/** Draws throughput against cores, a panel for each gap between updates, on logarithmic axes. */
final class CoresChart {
  private static final int PANEL = 270;
  private static final int STEP = 34;
  private static final String OURS = "#1f6fd0";
  private static final String LOOP = "#c2570c";

  private final StringBuilder body = new StringBuilder();
  private int left = 56;

  void add(int gapNanos, List<Double> universal, List<Double> loop) {
    String gap = gapNanos < 1_000 ? gapNanos + " ns" : gapNanos / 1_000 + " µs";
    text(left + 3 * STEP, 72, "middle", gapNanos == 0 ? "back to back" : gap + " between updates");
    for (String rate : List.of("0.1", "1", "10", "100")) {
      double y = y(Double.parseDouble(rate));
      draw("<path d='M%d %.1fh%d' stroke='#dde1e6'/>", left, y, 6 * STEP);
      text(left - 6, y + 4, "end", rate);
    }
    for (int i = 0; i < CORES.size(); i++) {
      text(left + i * STEP, 282, "middle", CORES.get(i).toString());
    }
    text(left + 3 * STEP, 300, "middle", "simulated cores");
    line(loop, LOOP, "5 3");
    line(universal, OURS, "none");
    left += PANEL;
  }

  String svg() {
    return """
        <svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 830 312' font-family='sans-serif' font-size='13' fill='#1b2330'>
        <rect width='830' height='312' fill='#fff'/>
        <text x='20' y='24' font-size='15' font-weight='bold'>SIMULATED, not measured: updates per µs of one shared record</text>
        <path d='M20 42h28' stroke='%1$s' stroke-width='2.5'/><text x='54' y='46'>Universal</text>
        <path d='M140 42h28' stroke='%2$s' stroke-width='2.5' stroke-dasharray='5 3'/><text x='174' y='46'>a CAS loop on AtomicReference</text>
        %3$s</svg>
        """
        .formatted(OURS, LOOP, body);
  }

  private void line(List<Double> rates, String colour, String dashes) {
    StringBuilder points = new StringBuilder();
    for (int i = 0; i < rates.size(); i++) {
      points.append(String.format(Locale.ROOT, " %d,%.1f", left + i * STEP, y(rates.get(i))));
    }
    draw(
        "<polyline points='%s' fill='none' stroke='%s' stroke-width='2.5' stroke-dasharray='%s'/>",
        points.substring(1), colour, dashes);
  }

  private static double y(double rate) {
    return 204 - 60 * StrictMath.log10(rate);
  }

  private void text(int x, double y, String anchor, String text) {
    draw("<text x='%d' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, text);
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are no dependency of ours.
  private void draw(String element, Object... values) {
    body.append(String.format(Locale.ROOT, element, values)).append('\n');
  }
}
