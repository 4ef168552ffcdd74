package io.gcas.conformance.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.conformance.bench.jmh.Window;
import java.util.List;
import org.junit.jupiter.api.Test;

class SteadyStateTest {
  private static final long DEADLINE = 100;

  private final SteadyState steady = new SteadyState(3, DEADLINE);

  @Test
  void onlyAnUnbrokenRunOfIterationsWithoutCompilationIsMeasured() {
    long[] compiledMillis = {40, 0, 0, 9, 0, 1};
    for (int i = 0; i < compiledMillis.length; i++) {
      assertThat(steady.add(iteration(i), compiledMillis[i], 0)).isFalse();
    }

    assertThat(steady.add(iteration(6), 0, 0)).isTrue();
    assertThat(steady.isReached()).isTrue();
    assertThat(steady.measured()).extracting(Iteration::calls).containsExactly(4.0, 5.0, 6.0);
  }

  @Test
  void aCompilerThatNeverRestsStillLeavesAFigureAndIsReported() {
    assertThat(steady.add(iteration(1), 40, DEADLINE + 1)).isFalse();
    assertThat(steady.add(iteration(2), 40, DEADLINE + 2)).isFalse();
    assertThat(steady.add(iteration(3), 40, DEADLINE + 3)).isTrue();

    assertThat(steady.isReached()).isFalse();
    assertThat(steady.measured()).hasSize(3);
  }

  @Test
  void eachMetricIsReadFromAllTheMeasuredIterations() {
    List<Iteration> iterations =
        List.of(
            new Iteration(List.of(10L, 30L), 1_000, 2_000, 960, Window.newHistogram()),
            new Iteration(List.of(0L, 1L), 1_000, 1_000, 24, Window.newHistogram()),
            new Iteration(List.of(15L, 44L), 1_000, 1_500, 1_416, Window.newHistogram()));

    assertThat(Metric.THROUGHPUT.of(iterations)).as("the median").isEqualTo(40);
    assertThat(Metric.PROCESSORS.of(iterations)).isEqualTo(1.5);
    assertThat(Metric.BYTES.of(iterations)).isEqualTo(24);
    assertThat(Metric.LEAST_SHARE.of(iterations)).isEqualTo(0.5);
  }

  private static Iteration iteration(long calls) {
    return new Iteration(List.of(calls), 25e6, 1, 0, Window.newHistogram());
  }
}
