package io.gcas.conformance.speed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Case;
import io.gcas.conformance.bench.Contender;
import io.gcas.conformance.bench.MadeUp;
import io.gcas.conformance.bench.Plan;
import io.gcas.conformance.speed.Targets.Target;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** What {@code .ci/speed --targets} concludes from figures that are made up. */
class TargetsTest {
  private static final Plan PLAN = TargetRun.plan(Plan.threadsFor(2));

  @Test
  void aTargetIsPrintedWithItsRatioItsAimAndWhetherItIsMet() {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();

    TargetRun.print(MadeUp.run(PLAN, 0, (each, round) -> 7), new PrintStream(printed, true, UTF_8));

    assertThat(printed.toString(UTF_8).replaceAll(" +", " "))
        .contains(
            "1 at least 0.900 met increment, 1 thread: x AtomicReference",
            "1 at least 3 missed increment, 2 threads: x AtomicReference");
  }

  @Test
  void thePlanMeasuresAllThatTheTargetsNeed() {
    assertThat(targets(each -> 1))
        .isNotEmpty()
        .allSatisfy(target -> assertThat(target.measured()).isFinite());
  }

  @Test
  void targetsCompareInTheRightDirection() {
    Map<String, Target> byClaim = new HashMap<>();
    targets(
            each ->
                each.contender().provider().isPresent()
                    ? 50
                    : each.contender().equals(Contender.SYNCHRONIZED) ? 200 : 100)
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
  void aTargetWithoutItsCasesIsNeitherMetNorMissed() {
    assertThat(Targets.of(new BenchResult(PLAN, List.of(), List.of(), 0)))
        .extracting(Target::verdict)
        .containsOnly("not measured");
  }

  private static List<Target> targets(ToDoubleFunction<Case> mean) {
    return Targets.of(MadeUp.run(PLAN, 0, (each, round) -> mean.applyAsDouble(each)));
  }
}
