package io.gcas.conformance.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import io.gcas.conformance.bench.jmh.Window;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;

class HistogramTest {
  @Test
  void everyPercentileIsWithinOnePercentOfTheSortedLatencies() {
    long seed = 29;
    System.out.println("seed " + seed);
    long[] nanos =
        new Random(seed).doubles(200_000).mapToLong(x -> (long) (20 / (1 - x) / (1 - x))).toArray();
    Histogram even = Window.newHistogram();
    Histogram odd = Window.newHistogram();
    for (int i = 0; i < nanos.length; i++) {
      (i % 2 == 0 ? even : odd).recordValue(nanos[i]);
    }
    Arrays.sort(nanos);

    for (Metric metric :
        List.of(Metric.P50, Metric.P90, Metric.P99, Metric.P99_9, Metric.LONGEST)) {
      int rank = (int) Math.round(nanos.length * metric.percentile() / 100);
      assertThat(nanos(metric, even, odd)).isCloseTo((double) nanos[rank - 1], withinPercentage(1));
    }
  }

  @Test
  void rareSlowCallsCountNoMoreThanOthers() {
    Histogram histogram = Window.newHistogram();
    for (int i = 0; i < 1_000_000; i++) {
      histogram.recordValue(i % 1_100 == 0 ? 50_000 + i : 20);
    }

    assertThat(nanos(Metric.P99_9, histogram)).isEqualTo(20);
    assertThat(histogram.getValueAtPercentile(99.95)).isGreaterThan(50_000);
  }

  @Test
  void anyLatencyCanBeAddedAndNoneGivesNoFigure() {
    Histogram histogram = Window.newHistogram();
    assertThat(nanos(Metric.P50, histogram)).isNaN();

    histogram.recordValue(0);
    histogram.recordValue(Long.MAX_VALUE);

    assertThat(nanos(Metric.P50, histogram)).isZero();
    assertThat(nanos(Metric.P99, histogram))
        .isCloseTo((double) Long.MAX_VALUE, withinPercentage(1));
  }

  @Test
  void recordingAllocatesNothing() {
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    Histogram histogram = Window.newHistogram();
    histogram.recordValue(1);

    long before = threads.getCurrentThreadAllocatedBytes();
    for (long nanos = 1; nanos > 0; nanos *= 2) {
      histogram.recordValue(nanos);
    }
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;

    assertThat(allocated).isZero();
  }

  private static double nanos(Metric metric, Histogram... iterations) {
    return 1_000
        * metric.of(
            Stream.of(iterations).map(each -> new Iteration(List.of(), 1, 1, 0, each)).toList());
  }
}
