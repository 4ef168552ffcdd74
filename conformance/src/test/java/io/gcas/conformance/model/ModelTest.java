package io.gcas.conformance.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.conformance.explorer.Fault;
import io.gcas.conformance.model.Multicore.Figures;
import io.gcas.conformance.model.Multicore.Setting;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The model has no clock but its own, so these are no timed tests: each gives one result. */
class ModelTest {
  private static final int CORES = 32;
  private static final Workload.Factory ONE = Multicore.library(Optional.empty(), 1);
  private static final Workload.Factory MANY = Multicore.library(Optional.empty(), CORES);

  private static Figures run(Workload.Factory library, Workload workload, int cores, int gapNanos) {
    return Multicore.run(library, new Setting(workload, cores, gapNanos, 50, 1_600));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 200, 2_000})
  void universalKeepsItsRateAndStarvesNobody(int gap) {
    Figures many = run(MANY, Workload.UNIVERSAL, CORES, gap);

    assertThat(many.rate())
        .isGreaterThan(0.7 * run(ONE, Workload.UNIVERSAL, 1, gap).rate())
        .isGreaterThan(0.8 * run(MANY, Workload.CAS_LOOP, CORES, gap).rate());
    assertThat(many.longestMicros()).isLessThan(50 * CORES);
  }

  @ParameterizedTest
  @CsvSource({
    "UNIVERSAL, 0.7, TURNS_DO_NOT_QUEUE",
    "CELL_SET, 0.5, CELLS_ASK_FOR_HELP_EARLY",
    "COPY_ON_WRITE, 16, NO_BATCHES"
  })
  void eachWayToScaleIsNeeded(Workload workload, double factor, Fault fault, @TempDir Path folder)
      throws IOException {
    double aim = factor * run(ONE, workload, 1, 0).rate();
    Workload.Factory faulty = Multicore.library(Optional.of(fault.compileInto(folder)), CORES);

    assertThat(run(MANY, workload, CORES, 0).rate()).isGreaterThan(aim);
    assertThat(run(faulty, workload, CORES, 0).rate()).isLessThan(aim);
  }

  @Test
  void aRunRepeatsExactly() {
    assertThat(run(MANY, Workload.UNIVERSAL, 4, 200))
        .isEqualTo(run(MANY, Workload.UNIVERSAL, 4, 200));
  }
}
