package io.gcas.conformance.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** What is concluded from given figures. */
class RankingTest {
  private static final Plan FULL = new Plan(List.of("varhandle", "offheap", "locking"), true);

  @Test
  void anEstimateIsTheMeanWithItsStudentInterval() {
    Estimate estimate = Estimate.of(List.of(8.0, 9.0, 10.0, 11.0, 12.0));

    assertThat(estimate.mean()).isEqualTo(10);
    assertThat(estimate.error()).as("t(4) = 8.610, times 0.7071").isBetween(6.08, 6.10);
  }

  @Test
  void aWinnerMustBeClearOfEveryRival() {
    Score best = score(Scenario.INCREMENT, 100, 5);
    Score second = score(Scenario.INCREMENT, 90, 4);

    assertThat(Score.winner(List.of(second, best))).contains(best);
    assertThat(Score.winner(List.of(second, best, score(Scenario.INCREMENT, 50, 46)))).isEmpty();
    assertThat(Score.winner(List.of(best, score(Scenario.INCREMENT, 1, Double.NaN)))).isEmpty();
    assertThat(Score.winner(List.of(best))).isEmpty();
  }

  @Test
  void theLowestLatencyWins() {
    Score quick = score(Scenario.LATENCY, 1, 0.1);

    assertThat(Score.winner(List.of(score(Scenario.LATENCY, 9, 0.1), quick))).contains(quick);
  }

  @Test
  void theFullPlanMeasuresAllThatTheTargetsNeed() {
    assertThat(targets(trial -> 1))
        .isNotEmpty()
        .allSatisfy(target -> assertThat(target.measured()).isFinite());
  }

  @Test
  void targetsCompareInTheRightDirection() {
    Map<String, Target> byClaim = new HashMap<>();
    targets(
            trial ->
                trial.contender().provider().isPresent()
                    ? 50
                    : trial.contender().equals(Contender.SYNCHRONIZED) ? 200 : 100)
        .forEach(target -> byClaim.put(target.claim(), target));

    assertThat(byClaim)
        .extractingByKeys(
            "increment, 1 thread: x AtomicReference",
            "increment, 2 threads: p99.9 x ReentrantLock's",
            "map, 8 threads: x the best of the JDK",
            "offheap pair swap: time x AtomicStampedReference's",
            "offheap pair refusal: ns beyond a volatile read")
        .extracting(target -> target.measured() + " " + target.verdict())
        .containsExactly("0.5 missed", "0.5 met", "0.25 missed", "2.0 missed", "10.0 missed");
  }

  @Test
  void aTargetWithoutItsTrialsIsNeitherMetNorMissed() {
    assertThat(new BenchResult(FULL, List.of(), List.of()).targets())
        .extracting(Target::verdict)
        .containsOnly("not measured");
  }

  private static List<Target> targets(ToDoubleFunction<Trial> mean) {
    List<Score> scores =
        FULL.trials().stream().map(trial -> score(trial, mean.applyAsDouble(trial), 0)).toList();
    return new BenchResult(FULL, scores, List.of()).targets();
  }

  private static Score score(Scenario scenario, double mean, double error) {
    return score(new Trial(scenario, Contender.universal("p" + mean), 1), mean, error);
  }

  private static Score score(Trial trial, double mean, double error) {
    Map<Metric, Estimate> estimates = new HashMap<>();
    trial.scenario().metrics().forEach(metric -> estimates.put(metric, new Estimate(mean, error)));
    return new Score(trial, estimates);
  }
}
