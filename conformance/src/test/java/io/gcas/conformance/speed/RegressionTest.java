package io.gcas.conformance.speed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Case;
import io.gcas.conformance.bench.Contender;
import io.gcas.conformance.bench.MadeUp;
import io.gcas.conformance.bench.Standard;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What {@code .ci/speed} concludes from builds whose figures are made up. */
class RegressionTest {
  private static final Contender OURS = Contender.on("varhandle", "universal");
  private static final Case RATE = new Case(Standard.INCREMENT, OURS, 1);
  private static final Case LATENCY = new Case(Standard.LATENCY, OURS, 2);

  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final Random random = new Random(29);

  @BeforeAll
  static void printSeed() {
    System.out.println("seed 29");
  }

  @Test
  void aNoisyBuildPassesAgainstItself() throws Exception {
    for (int run = 0; run < 200; run++) {
      assertThat(compare(build(each -> 100, 0.3), build(each -> 100, 0.3))).isZero();
    }
  }

  @Test
  void aLossOfFortyPercentFailsThroughThatNoiseAndIsPrintedFirst() throws Exception {
    assertThat(compare(build(each -> 100, 0.2), build(each -> each.equals(RATE) ? 60 : 100, 0.2)))
        .isEqualTo(1);
    assertThat(printed.toString(UTF_8)).containsSubsequence(" ! ", "increment, ", "latency, ");
  }

  @Test
  void aHigherLatencyIsALossAndAHigherRateIsNot() throws Exception {
    assertThat(compare(build(each -> 1, 0), build(each -> each.equals(RATE) ? 2 : 1, 0))).isZero();
    assertThat(compare(build(each -> 1, 0), build(each -> 2, 0))).isEqualTo(1);
  }

  @Test
  void aCaseThatCannotRunCountsOnlyAgainstTheNewBuild() throws Exception {
    Regression.Build whole = build(each -> 1, 0);
    Regression.Build lacking =
        (cases, listener) -> {
          whole.run(cases.stream().filter(RATE::equals).toList(), listener);
          return cases.stream()
              .filter(LATENCY::equals)
              .map(each -> new BenchResult.Failure(each, "NoSuchMethodError"))
              .findAny();
        };

    assertThat(compare(lacking, whole)).isZero();
    assertThat(printed.toString(UTF_8)).contains("the old build cannot run it: latency");
    assertThat(compare(whole, lacking)).isEqualTo(2);
  }

  @Test
  void aRunThatIsOutOfTimeDoesNotPass() throws Exception {
    assertThat(regression(build(each -> 1, 0), build(each -> 1, 0)).run(System.nanoTime()))
        .isEqualTo(2);
  }

  private int compare(Regression.Build before, Regression.Build after) throws Exception {
    return regression(before, after).run(System.nanoTime() + TimeUnit.HOURS.toNanos(1));
  }

  private Regression regression(Regression.Build before, Regression.Build after) {
    PrintStream out = new PrintStream(printed, true, UTF_8);
    return new Regression(before, after, List.of(LATENCY, RATE), out);
  }

  private Regression.Build build(ToDoubleFunction<Case> figure, double noise) {
    return (cases, listener) -> {
      for (Case each : cases) {
        double luck = Math.exp(noise * random.nextGaussian());
        listener.accept(MadeUp.score(each, luck * figure.applyAsDouble(each)));
      }
      return Optional.empty();
    };
  }
}
