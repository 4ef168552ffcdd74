package io.gcas.conformance.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gcas.conformance.bench.HeatResult.Place;
import io.gcas.conformance.bench.Ratio.Standing;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** What is concluded from given figures. */
class RankingTest {
  private static final Plan FULL =
      new Plan(List.of("varhandle", "offheap", "locking"), Set.of(), Plan.threadsFor(2), true);

  /** A machine whose speed swings threefold. */
  private static final double[] DRIFT = {30, 31, 90, 88, 29, 91, 30, 89, 92, 31};

  @Test
  void anEstimateIsTheMeanWithItsStudentInterval() {
    Estimate estimate = score("a", new double[] {8, 9, 10, 11, 12}).headline();

    assertThat(estimate.mean()).isEqualTo(10);
    assertThat(estimate.error()).as("t(4) = 8.610, times 0.7071").isBetween(6.08, 6.10);
  }

  @Test
  void percentilesPoolTheSamples() {
    NavigableMap<Double, Long> calm = new TreeMap<>(Map.of(1.0, 990L, 2.0, 10L));
    NavigableMap<Double, Long> upset = new TreeMap<>(Map.of(1.0, 980L, 5000.0, 20L));

    Statistic p99 = Statistic.percentile(99, List.of(calm, calm, upset));

    assertThat(p99.whole()).as("the three percentiles average 1,667").isEqualTo(2);
    assertThat(p99.withoutEach()).containsExactly(2.0, 2.0, 1.0);
  }

  @Test
  void driftThatHidesTheOrderOfTheIntervalsCancelsInARatio() {
    Score quick = score("quick", times(1));
    Score half = score("half", times(0.5));

    assertThat(half.headline().high()).isGreaterThan(quick.headline().low());
    assertThat(half.speedOver(quick).value()).isCloseTo(0.5, within(1e-9));
    assertThat(half.speedOver(quick).standing()).isEqualTo(Standing.SLOWER);
  }

  @Test
  void aSmallGapMustShowInEachOfThreeJvms() {
    double[] ahead = times(1.35);
    Score rival = score("b", DRIFT, DRIFT, DRIFT);

    assertThat(score("a", ahead).speedOver(score("b", DRIFT)).standing())
        .isEqualTo(Standing.UNCLEAR);
    assertThat(score("a", ahead, ahead, ahead).speedOver(rival).standing())
        .isEqualTo(Standing.FASTER);
    assertThat(score("a", times(1.5), times(1.5), DRIFT).speedOver(rival).standing())
        .isEqualTo(Standing.UNCLEAR);
  }

  @Test
  void providersAreRankedWithoutTheJdk() {
    Trial jdk = new Trial(Scenario.INCREMENT, Contender.ATOMIC_REFERENCE, 1);

    assertThat(
            ranking(
                score("slow", times(0.1)),
                MadeUp.score(jdk, DRIFT),
                score("twin", times(1.05)),
                score("slower", times(0.075)),
                score("best", DRIFT)))
        .containsExactly(
            new Place(List.of("best", "twin"), true), new Place(List.of("slow", "slower"), false));
    assertThat(ranking(score("alone", DRIFT), MadeUp.score(jdk, DRIFT))).isEmpty();
  }

  @Test
  void theLowestLatencyWins() {
    Score late =
        MadeUp.score(new Trial(Scenario.LATENCY, Contender.universal("late"), 2), times(9));
    Score soon = MadeUp.score(new Trial(Scenario.LATENCY, Contender.universal("soon"), 2), DRIFT);

    assertThat(ranking(late, soon)).flatMap(Place::providers).containsExactly("soon", "late");
  }

  @Test
  void threadCountsFollowTheMachine() {
    assertThat(Plan.threadsFor(1)).containsExactly(1, 2, 4);
    assertThat(Plan.threadsFor(64)).containsExactly(1, 2, 64, 256);
    assertThat(new Plan(List.of("a"), Set.of(), List.of(4000), false).heats())
        .filteredOn(heat -> heat.threads() == 4000)
        .extracting(Heat::scenario)
        .containsExactly(Scenario.INCREMENT, Scenario.LATENCY, Scenario.NEWEST_WINS);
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
    return MadeUp.run(FULL, 0, mean).targets();
  }

  private static double[] times(double factor) {
    return Arrays.stream(DRIFT).map(speed -> speed * factor).toArray();
  }

  private static Score score(String provider, double[]... forks) {
    return MadeUp.score(new Trial(Scenario.INCREMENT, Contender.universal(provider), 1), forks);
  }

  private static List<Place> ranking(Score... scores) {
    Heat heat = new Heat(scores[0].trial().scenario(), 1, List.of());
    return new HeatResult(heat, List.of(scores), 0).ranking();
  }
}
