package io.gcas.conformance.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.conformance.fork.Subject;
import io.gcas.conformance.testing.Impostor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;

/** Runs real JMH forks for a moment each. The figures are too rough to be compared. */
class BenchTest {
  private static final Duration PATIENT = Duration.ofMinutes(1);
  private static final Trial BASELINE =
      new Trial(Scenario.PAIR_REFUSAL, Contender.VOLATILE_READ, 1);

  @TempDir Path folder;

  @Test
  void theFullPlanUsesEveryBenchmarkThatWasCompiledAndNoOther() throws IOException {
    try (InputStream list = Bench.class.getResourceAsStream(BenchmarkList.BENCHMARK_LIST)) {
      assertThat(list).as("the list that JMH's annotation processor writes").isNotNull();
      assertThat(
              BenchmarkList.readBenchmarkList(list).stream().map(BenchmarkListEntry::getUsername))
          .hasSameElementsAs(
              new Plan(List.of("any"), true).trials().stream().map(Trial::benchmark).toList());
    }
  }

  @Test
  void everyKindOfMeasurementComesBack() throws Exception {
    Trial increment = new Trial(Scenario.INCREMENT, Contender.universal("varhandle"), 2);
    Trial starving = new Trial(Scenario.SLOW_UPDATE, Contender.ATOMIC_REFERENCE, 2);
    Trial stalled = new Trial(Scenario.STALL, Contender.universal("varhandle"), 3);

    BenchResult result = run(new Subject("varhandle"), PATIENT, increment, starving, stalled);

    assertThat(result.failures()).isEmpty();
    assertThat(result.scores())
        .extracting(Score::trial)
        .containsExactly(increment, starving, stalled);
    for (Score score : result.scores()) {
      assertThat(score.estimates()).containsOnlyKeys(score.trial().scenario().metrics());
      assertThat(score.headline().mean()).isPositive();
    }
    Map<Metric, Estimate> increments = result.scores().get(0).estimates();
    assertThat(increments.get(Metric.BYTES).mean()).as("at least the record").isGreaterThan(15);
    assertThat(increments.get(Metric.LEAST_SHARE).mean()).isBetween(0.0, 1.0);
    assertThat(result.scores().get(1).headline().mean())
        .as("the slow thread's, in us")
        .isGreaterThan(49);
  }

  @Test
  void thePrivateWorkIsCalibratedToSomething() throws Exception {
    assertThat(Calibration.workTokens(new Subject("varhandle"), PATIENT)).isPositive();
  }

  @Test
  void aForkThatLacksTheProviderMeasuresNoOtherInItsPlace() throws Exception {
    BenchResult result = run(new Subject("absent"), PATIENT, swapOn("absent"));

    assertThat(result.scores()).isEmpty();
    assertThat(result.failures())
        .singleElement()
        .extracting(BenchResult.Failure::reason)
        .asString()
        .contains("No GCAS provider named \"absent\"");
  }

  @Test
  void aProviderThatCrashesDropsOutAndTheRestCarryOn() throws Exception {
    Trial later = new Trial(Scenario.CELL, Contender.cell("impostor"), 1);

    BenchResult result = run(impostor("crash"), PATIENT, swapOn("impostor"), later, BASELINE);

    assertThat(result.scores()).extracting(Score::trial).containsExactly(BASELINE);
    assertThat(result.failures())
        .singleElement()
        .extracting(BenchResult.Failure::reason)
        .asString()
        .contains("exit code 42");
  }

  @Test
  void aProviderThatHangsIsReportedAtTheTimeLimit() throws Exception {
    BenchResult result = run(impostor("hang"), Duration.ofSeconds(3), swapOn("impostor"));

    assertThat(result.failures())
        .containsExactly(
            new BenchResult.Failure(swapOn("impostor"), "it hung, and was killed after 3 s"));
  }

  private static Trial swapOn(String provider) {
    return new Trial(Scenario.PAIR_SWAP, Contender.swap(provider), 1);
  }

  /** The small heap must override the benchmarks' own, or no fork would start. */
  private Subject impostor(String fault) throws IOException {
    Path classes = Impostor.installIn(folder.resolve("my provider"));
    return new Subject(
        "impostor", List.of(classes), List.of("-Dimpostor.fault=" + fault, "-Xmx64m"));
  }

  private BenchResult run(Subject subject, Duration limit, Trial... trials) throws Exception {
    Plan plan = new Plan(List.of(subject.provider()), false, new Effort(1, 1, 20, 3, 30, limit));
    return Bench.run(plan, List.of(trials), subject, folder, (trial, number, total) -> {});
  }
}
