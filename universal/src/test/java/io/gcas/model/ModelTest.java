package io.gcas.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.explorer.Fault;
import io.gcas.model.Multicore.Figures;
import io.gcas.rewriting.Parallel;
import io.gcas.testing.Slow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The model has no clock but its own, so these are no timed tests: each gives one result. */
@Slow
@Parallel
class ModelTest {
  private static final int CORES = 32;
  private static final Workload.Factory ONE = Multicore.library(Optional.empty(), 1);
  private static final Workload.Factory MANY = Multicore.library(Optional.empty(), CORES);

  private static Figures run(Workload.Factory library, Workload workload, int cores, int gapNanos) {
    return Multicore.run(
        library, Setting.steady(workload, cores, gapNanos, Setting.MISS_NANOS, 1_600));
  }

  private static Figures run(Optional<Path> replacements, Setting setting) {
    return Multicore.run(Multicore.library(replacements, setting.cores()), setting);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 200, 2_000})
  void universalKeepsItsRate(int gap) {
    Figures many = run(MANY, Workload.UNIVERSAL, CORES, gap);

    assertThat(many.rate())
        .isGreaterThan(0.85 * run(ONE, Workload.UNIVERSAL, 1, gap).rate())
        .isGreaterThan(0.8 * run(MANY, Workload.CAS_LOOP, CORES, gap).rate());
    assertThat(many.stackWalks()).isZero();
  }

  /** The run is twice as long as the limit, so a thread that starved would break it. */
  @Test
  void aSaturatingThreadWaitsAtMostOneTurnForEachCore() {
    int cores = 64;
    Setting setting =
        Setting.steady(Workload.UNIVERSAL, cores, 200, Setting.MISS_NANOS, 600 * cores);
    assertThat(run(Optional.empty(), setting).longestMicros()).isLessThan(300 * cores);
  }

  @ParameterizedTest
  @CsvSource({
    "UNIVERSAL, 0.85, NO_TURNS",
    "CELL_SET, 0.5, CELLS_ASK_FOR_HELP_EARLY",
    "COPY_ON_WRITE, 16, NO_BATCHES",
    "COPY_ON_WRITE, 16, FOLLOWERS_WAIT_WHEN_DONE"
  })
  void eachWayToScaleIsNeeded(Workload workload, double factor, Fault fault, @TempDir Path folder)
      throws IOException {
    double aim = factor * run(ONE, workload, 1, 0).rate();
    Workload.Factory faulty = Multicore.library(Optional.of(fault.compileInto(folder)), CORES);

    assertThat(run(MANY, workload, CORES, 0).rate()).isGreaterThan(aim);
    assertThat(run(faulty, workload, CORES, 0).rate()).isLessThan(aim);
  }

  @ParameterizedTest
  @CsvSource({"8, 20, 5", "64, 100, 5"})
  void anOccasionalCallerDoesNotWaitForTheStreams(int cores, int everyMicros, double aim) {
    Setting setting = Setting.occasional(Workload.UNIVERSAL, cores, everyMicros);
    Figures figures = run(Optional.empty(), setting);
    assertThat(figures.percentile(99)).isLessThan(aim);
    assertThat(figures.sleeps()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"8, 3", "16, 6"})
  void belowItsCapacityAnObjectIsNearlyAsPromptAsACasLoop(int cores, int everyMicros) {
    Setting setting = Setting.belowCapacity(Workload.UNIVERSAL, cores, everyMicros);
    Setting loop = Setting.belowCapacity(Workload.CAS_LOOP, cores, everyMicros);
    assertThat(p99(Optional.empty(), setting)).isLessThan(3 * p99(Optional.empty(), loop));
  }

  @ParameterizedTest
  @EnumSource(names = {"EVERYONE_WAITS_FOR_A_TURN", "CLAIMS_ARE_IGNORED"})
  void anOccasionalCallerNeedsEachStage(Fault fault, @TempDir Path folder) throws IOException {
    Setting setting = Setting.occasional(Workload.UNIVERSAL, 8, 20);
    assertThat(p99(Optional.of(fault.compileInto(folder)), setting)).isGreaterThan(5);
  }

  private static double p99(Optional<Path> replacements, Setting setting) {
    return run(replacements, setting).percentile(99);
  }

  @Test
  void aRunRepeatsExactly() {
    assertThat(run(MANY, Workload.UNIVERSAL, 4, 200))
        .isEqualTo(run(MANY, Workload.UNIVERSAL, 4, 200));
  }
}
