package io.gcas.conformance.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** The README's picture is drawn from its table. {@code -Dredraw} rewrites it. */
class ReadmeChartTest {
  private static final List<String> NAMES =
      List.of("Universal", "AtomicReference", "Napping CAS loop", "ReentrantLock");
  private static final List<String> COLOURS = List.of("#1f6fd0", "#c2570c", "#2e8b57", "#77808c");

  // In pixels.
  private static final int LEFT = 280;
  private static final int TOP = 62;
  private static final int ROW = 61;
  private static final int DECADE = 135;

  private record Row(String workload, String measure, List<String> figures) {
    static Row of(String line) {
      List<String> cells = List.of(line.substring(1).trim().split(" *\\| *", -1));
      return new Row(cells.get(0), cells.get(1), cells.subList(2, 2 + NAMES.size()));
    }

    String best() {
      Comparator<String> ascending = Comparator.comparingDouble(Row::value);
      return Collections.min(figures, measure.contains(" per ") ? ascending.reversed() : ascending);
    }

    double timesWorse(int contender) {
      double ratio = value(figures.get(contender)) / value(best());
      return Math.max(ratio, 1 / ratio);
    }

    /** A ratio keeps the mark of noise if either of its figures has it. */
    String mark(int contender) {
      return figures.get(contender).startsWith("~") || best().startsWith("~") ? "~" : "";
    }

    private static double value(String figure) {
      return Double.parseDouble(figure.replaceAll("[,~]", ""));
    }
  }

  private final StringBuilder body = new StringBuilder();

  @Test
  void thePictureShowsTheTable() throws IOException {
    List<Row> rows =
        Files.readAllLines(Child.ROOT.resolve("README.md")).stream()
            .dropWhile(line -> !line.startsWith("| Workload |"))
            .skip(2)
            .takeWhile(line -> line.startsWith("|"))
            .map(Row::of)
            .toList();
    assertThat(rows).isNotEmpty();

    String chart = chart(rows);
    Path file = Child.ROOT.resolve("docs/worst-case.svg");
    if (System.getProperty("redraw") != null) {
      Files.writeString(file, chart);
    }
    assertThat(Files.readString(file)).as("the chart; -Dredraw rewrites it").isEqualTo(chart);
  }

  private String chart(List<Row> rows) {
    for (int i = 0; i < NAMES.size(); i++) {
      bar(LEFT + i * DECADE, 36, 18, i);
      text(LEFT + i * DECADE + 24, 46, "start", NAMES.get(i));
    }
    int y = TOP;
    for (Row row : rows) {
      text(LEFT - 10, y + 16, "end", row.workload());
      text(LEFT - 10, y + 32, "end", "(" + row.measure().replaceAll("^P", "p") + ")");
      for (int i = 0; i < NAMES.size(); i++) {
        double times = row.timesWorse(i);
        long width = 3 + Math.round(DECADE * StrictMath.log10(times));
        String label = String.format(Locale.ROOT, times < 10 ? "%.1f×" : "%.0f×", times);
        bar(LEFT, y + 13 * i, width, i);
        text(
            LEFT + width + 5,
            y + 13 * i + 10,
            "start",
            row.mark(i) + (times == 1 ? "best" : label));
      }
      y += ROW;
    }
    return """
        <svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 830 %1$s' font-family='sans-serif' font-size='12' fill='#1b2330'>
        <rect width='830' height='%1$s' fill='#fff'/>
        <text x='20' y='22' font-size='15' font-weight='bold'>How far behind the best of the four: measured on 2 cores, logarithmic, shorter is better</text>
        %2$s</svg>
        """
        .formatted(y, body);
  }

  private void bar(int x, int y, long width, int contender) {
    body.append(
        "<rect x='%s' y='%s' width='%s' height='11' fill='%s'/>\n"
            .formatted(x, y, width, COLOURS.get(contender)));
  }

  private void text(long x, int y, String anchor, String text) {
    body.append("<text x='%s' y='%s' text-anchor='%s'>%s</text>\n".formatted(x, y, anchor, text));
  }
}
