package io.gcas.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.model.Multicore.Figures;
import io.gcas.testing.Child;
import io.gcas.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Runs the whole model and prints its figures. {@code -Dredraw} also rewrites the manual's chart.
 */
@Slow
class ModelReportTest {
  static final List<Integer> CORES = List.of(1, 2, 4, 8, 16, 32, 64);
  static final List<Integer> GAPS = List.of(0, 200, 2_000);

  private final List<Workload.Factory> libraries =
      CORES.stream().map(cores -> Multicore.library(Optional.empty(), cores)).toList();

  @Test
  void theManualsChartIsTheModels() throws IOException {
    CoresChart chart = new CoresChart();
    for (int miss : new int[] {50, 100}) {
      System.out.printf("%nSimulated, with a miss of %s ns, on %s cores%n", miss, CORES);
      System.out.println("updates per us (the longest update, in us per core)");
      for (int gap : GAPS) {
        List<Double> universal = row(Workload.UNIVERSAL, gap, miss);
        List<Double> loop = row(Workload.CAS_LOOP, gap, miss);
        for (int i = 0; i < CORES.size(); i++) {
          assertThat(universal.get(i))
              .as("on %s cores, %s ns apart", CORES.get(i), gap)
              .isGreaterThan(0.7 * universal.get(0))
              .isGreaterThan(0.8 * loop.get(i));
        }
        if (miss == 50) {
          chart.add(gap, universal, loop);
        }
      }
    }
    for (Workload workload : List.of(Workload.CELL_SET, Workload.COPY_ON_WRITE)) {
      List<Double> rates = row(workload, 0, 50);
      assertInManual(Stream.of(1, 2, 8, 64).map(cores -> rates.get(CORES.indexOf(cores))));
    }
    Path file = Child.ROOT.resolve("docs/cores.svg");
    if (System.getProperty("redraw") != null) {
      Files.writeString(file, chart.svg());
    }
    assertThat(Files.readString(file)).as("the chart; -Dredraw rewrites it").isEqualTo(chart.svg());
  }

  @Test
  void theManualsLatenciesAreTheModels() {
    System.out.printf("%nSimulated p50, p99 and p99.9 in us: a Universal, then a CAS loop%n");
    List<Figures> rows =
        List.of(
            latencies("beside streams", Setting::occasional, 8, 20),
            latencies("beside streams", Setting::occasional, 64, 100),
            latencies("on each core", Setting::belowCapacity, 8, 3),
            latencies("on each core", Setting::belowCapacity, 16, 6),
            latencies("on each core", Setting::belowCapacity, 64, 30));
    rows.forEach(row -> assertInManual(Stream.of(50.0, 99.0, 99.9).map(row::percentile)));
  }

  private interface Load {
    Setting of(Workload workload, int cores, int everyMicros);
  }

  /** Prints a row for both workloads, and returns the figures of {@code Universal}. */
  private Figures latencies(String where, Load load, int cores, int everyMicros) {
    List<Figures> both = new ArrayList<>();
    System.out.printf("%2d cores, every %3d us %-14s", cores, everyMicros, where);
    for (Workload workload : List.of(Workload.UNIVERSAL, Workload.CAS_LOOP)) {
      Figures figures =
          Multicore.run(libraries.get(CORES.indexOf(cores)), load.of(workload, cores, everyMicros));
      for (double percent : new double[] {50, 99, 99.9}) {
        System.out.printf(Locale.ROOT, " %8.2f", figures.percentile(percent));
      }
      both.add(figures);
    }
    System.out.println();
    assertThat(both.get(0).longestMicros()).isLessThan(300 * cores);
    return both.get(0);
  }

  /** Looks for adjacent cells of a table that show these figures to two digits. */
  private static void assertInManual(Stream<Double> figures) {
    String cells =
        figures
            .map(figure -> String.format(Locale.ROOT, "%,.2g", figure))
            .map(
                text ->
                    text.contains("e")
                        ? String.format(Locale.ROOT, "%,.0f", Double.valueOf(text))
                        : text)
            .collect(joining(" | ", "| ", " |"));
    assertThat(Child.ROOT.resolve("docs/performance.md")).content(UTF_8).contains(cells);
  }

  private List<Double> row(Workload workload, int gap, int miss) {
    List<Double> rates = new ArrayList<>();
    System.out.printf(Locale.ROOT, "%-13s %4d ns", workload, gap);
    for (int i = 0; i < CORES.size(); i++) {
      int cores = CORES.get(i);
      Setting setting = Setting.steady(workload, cores, gap, miss, Math.max(1_000, 80 * cores));
      Figures figures = Multicore.run(libraries.get(i), setting);
      System.out.printf(
          Locale.ROOT, " %7.3g (%3.0f)", figures.rate(), figures.longestMicros() / cores);
      if (workload == Workload.UNIVERSAL) {
        assertThat(figures.longestMicros()).isLessThan(300 * cores);
      }
      rates.add(figures.rate());
    }
    System.out.println();
    return rates;
  }
}
