package io.gcas.conformance.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.gcas.conformance.bench.jmh.Histogram;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HistogramTest {
  @Test
  void everyPercentileIsWithinTwoPercentOfTheSortedLatencies() {
    long seed = 29;
    System.out.println("seed " + seed);
    long[] nanos =
        new Random(seed).doubles(200_000).mapToLong(x -> (long) (20 / (1 - x) / (1 - x))).toArray();
    Histogram even = new Histogram();
    Histogram odd = new Histogram();
    for (int i = 0; i < nanos.length; i++) {
      (i % 2 == 0 ? even : odd).add(nanos[i]);
    }
    even.addAll(odd);
    Arrays.sort(nanos);

    for (int perThousand : new int[] {10, 500, 900, 990, 999}) {
      assertThat(even.percentile(perThousand / 10.0))
          .isCloseTo((double) nanos[nanos.length / 1_000 * perThousand - 1], withinPercentage(2));
    }
    assertThat(even.percentile(100)).isEqualTo((double) nanos[nanos.length - 1]);
  }

  @Test
  void rareSlowCallsCountNoMoreThanOthers() {
    Histogram histogram = new Histogram();
    for (int i = 0; i < 1_000_000; i++) {
      histogram.add(i % 1_100 == 0 ? 50_000 + i : 20);
    }

    assertThat(histogram.percentile(99.9)).isEqualTo(20);
    assertThat(histogram.percentile(99.95)).isGreaterThan(50_000);
  }

  @Test
  void anyLatencyCanBeAddedAndNoneGivesNoFigure() {
    Histogram histogram = new Histogram();
    assertThat(histogram.percentile(50)).isNaN();

    histogram.add(-5);
    histogram.add(Long.MAX_VALUE);

    assertThat(histogram.percentile(50)).isZero();
    assertThat(histogram.percentile(99)).isCloseTo((double) Long.MAX_VALUE, withinPercentage(2));
  }
}
