package io.gcas.conformance.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gcas.conformance.bench.Group.Place;
import io.gcas.conformance.bench.Ratio.Standing;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is concluded from given figures. */
class RankingTest {
  /** A machine whose speed swings threefold. */
  private static final double[] DRIFT = {30, 90, 29, 91, 60};

  @Test
  void anEstimateIsTheMeanWithItsStudentInterval() {
    Estimate estimate = score("a", 8, 9, 10, 11, 12).headline();

    assertThat(estimate.mean()).isEqualTo(10);
    assertThat(estimate.error()).as("t(4) = 2.776, times 0.7071").isBetween(1.96, 1.97);
  }

  /** Each JVM has a speed of its own, and the machine has one in each round. */
  @Test
  void intervalsHoldAsOftenAsTheySayAndTwinsAreNotRanked() {
    long seed = 23;
    System.out.println("seed " + seed);
    Random random = new Random(seed);
    int runs = 3_000;
    int held = 0;
    int ranked = 0;
    for (int run = 0; run < runs; run++) {
      double[] one =
          Arrays.stream(DRIFT).map(s -> s * Math.exp(random.nextGaussian() / 8)).toArray();
      double[] twin =
          Arrays.stream(DRIFT).map(s -> s * Math.exp(random.nextGaussian() / 8)).toArray();
      Ratio ratio = score("one", one).speedOver(score("twin", twin));
      held += ratio.low() <= 1 && ratio.high() >= 1 ? 1 : 0;
      ranked += ranking(score("one", one), score("twin", twin)).size() - 1;
    }

    assertThat((double) held / runs).isCloseTo(Estimate.CONFIDENCE, within(0.012));
    assertThat(ranked).isLessThanOrEqualTo(runs / 500);
  }

  @Test
  void driftThatHidesTheOrderOfTheIntervalsCancelsInARatio() {
    Score quick = score("quick", times(1));
    Score half = score("half", times(0.5));

    assertThat(half.headline().high()).isGreaterThan(quick.headline().low());
    assertThat(half.speedOver(quick).value()).isCloseTo(0.5, within(1e-9));
    assertThat(half.speedOver(quick).standing()).isEqualTo(Standing.SLOWER);
  }

  @ParameterizedTest
  @CsvSource({
    "1.21, 1.23, FASTER, false",
    "1.10, 1.30, UNCLEAR, false",
    "0.90, 1.19, LEVEL, false",
    "0.41, 0.80, SLOWER, false",
    "10, 90, FASTER, true",
    "0.016, 3400, UNCLEAR, true",
    "NaN, NaN, UNCLEAR, true"
  })
  void anIntervalGivesOneAnswer(double low, double high, Standing standing, boolean isNoise) {
    Ratio ratio = new Ratio(Math.sqrt(low * high), low, high);

    assertThat(ratio.standing()).isEqualTo(standing);
    assertThat(ratio.isNoise()).isEqualTo(isNoise);
  }

  @Test
  void providersAreRankedWithoutTheJdk() {
    Case jdk = new Case(Standard.INCREMENT, Contender.ATOMIC_REFERENCE, 1);

    assertThat(
            ranking(
                score("slow", times(0.1)),
                MadeUp.score(jdk, DRIFT),
                score("twin", times(1.05)),
                score("slower", 3, 7, 2, 9, 5),
                score("best", DRIFT)))
        .containsExactly(
            new Place(List.of("best", "twin"), true), new Place(List.of("slow", "slower"), false));
    assertThat(ranking(score("alone", DRIFT), MadeUp.score(jdk, DRIFT))).isEmpty();
  }

  @Test
  void theLowestLatencyWins() {
    Score late =
        MadeUp.score(new Case(Standard.LATENCY, Contender.on("late", "universal"), 2), times(9));
    Score soon =
        MadeUp.score(new Case(Standard.LATENCY, Contender.on("soon", "universal"), 2), DRIFT);

    assertThat(ranking(late, soon)).flatMap(Place::providers).containsExactly("soon", "late");
  }

  @Test
  void threadCountsFollowTheMachine() {
    assertThat(Plan.threadsFor(1)).containsExactly(1, 2, 4);
    assertThat(Plan.threadsFor(64)).containsExactly(1, 2, 64, 256);
    assertThat(Standard.cases(List.of("a"), List.of(4000)))
        .filteredOn(each -> each.threads() == 4000)
        .extracting(Case::scenario)
        .containsOnly(
            Standard.INCREMENT, Standard.LATENCY, Standard.ALGORITHM, Standard.NEWEST_WINS);
  }

  private static double[] times(double factor) {
    return Arrays.stream(DRIFT).map(speed -> speed * factor).toArray();
  }

  private static Score score(String provider, double... forks) {
    return MadeUp.score(
        new Case(Standard.INCREMENT, Contender.on(provider, "universal"), 1), forks);
  }

  private static List<Place> ranking(Score... scores) {
    return new Group(List.of(scores)).ranking();
  }
}
