package io.gcas.model;

import static io.gcas.model.Setting.allSlow;
import static io.gcas.model.Setting.quickBesideSlow;
import static io.gcas.model.Setting.rareSlow;
import static io.gcas.model.Workload.UNIVERSAL;
import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.explorer.Fault;
import io.gcas.model.Multicore.Figures;
import io.gcas.rewriting.Parallel;
import io.gcas.testing.Slow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each rule of the contention policy keeps a figure below a limit, which it passes without the
 * rule. The model has no clock but its own, so these are no timed tests: each gives one result.
 */
@Slow
@Parallel
class PolicyTest {

  record Rule(
      String claim, Fault without, Setting setting, ToDoubleFunction<Figures> cost, double limit) {
    @Override
    public String toString() {
      return claim + ", against " + without;
    }
  }

  /** The explorer has the promises that need no clock. */
  static Stream<Rule> promises() {
    String running = "an update waits only for one that is running";
    String fourRuns = "a slow update runs at most four times";
    return Stream.of(
        new Rule(
            running,
            Fault.SLEEPERS_DO_NOT_LOOK,
            quickBesideSlow(Workload.STALLING, 2, 1_000, 5_000),
            Figures::longestMicros,
            3_100),
        new Rule(
            running,
            Fault.HEIR_IS_AWAITED,
            quickBesideSlow(Workload.SLOW_TO_WAKE, 8, 1_000, 0),
            Figures::longestMicros,
            6_000),
        new Rule(
            "among quick updates nobody sleeps",
            Fault.NOBODY_SPINS,
            allSlow(UNIVERSAL, 8, 100, 0),
            Figures::sleeps,
            0),
        new Rule(
            "a virtual thread never sleeps",
            Fault.VIRTUAL_THREADS_SLEEP,
            quickBesideSlow(Workload.VIRTUAL, 4, 1_000, 0),
            Figures::sleeps,
            0),
        new Rule(
            fourRuns,
            Fault.SLOW_LOSER_IS_NOT_ANNOUNCED,
            rareSlow(Workload.VIRTUAL, 4, 1_000, 0),
            Figures::mostRuns,
            4),
        new Rule(
            fourRuns,
            Fault.SLOW_RUNS_ARE_RETRIED,
            rareSlow(UNIVERSAL, 2, 100, 0),
            Figures::mostRuns,
            4),
        new Rule(
            "virtual threads do not starve a static initializer",
            Fault.INITIALIZERS_CLAIM_IS_IGNORED,
            rareSlow(Workload.INITIALIZER, 4, 1_000, 0),
            Figures::mostRuns,
            4),
        new Rule(
            "a try that is under way does not cost it a run",
            Fault.SLOW_LOSER_IS_NOT_ANNOUNCED,
            rareSlow(UNIVERSAL, 2, 1_000, 20_000),
            Figures::mostRuns,
            3),
        new Rule(
            "it holds the others up about once",
            Fault.LEASES_ARE_CAPPED,
            quickBesideSlow(UNIVERSAL, 2, 10_000, 10_000),
            Figures::longestMicros,
            10_200),
        new Rule(
            "a call keeps its time limit",
            Fault.TIME_LIMIT_IS_IGNORED,
            quickBesideSlow(Workload.LIMITED, 4, 10_000, 0),
            Figures::longestMicros,
            1_100),
        new Rule(
            "another object's slow updates are not this one's",
            Fault.WAITS_COUNT_AS_RUNS,
            quickBesideSlow(Workload.NESTED, 4, 1_000, 0),
            Figures::longestMicros,
            300));
  }

  static Stream<Rule> speed() {
    Setting spare = Setting.steady(UNIVERSAL, 32, 2_000, Setting.MISS_NANOS, 2_000);
    Setting stream = Setting.steady(UNIVERSAL, 2, 0, Setting.MISS_NANOS, 2_000);
    Setting cells = Setting.steady(Workload.CELL_SET, 32, 0, Setting.MISS_NANOS, 1_600);
    Setting turns = Setting.steady(Workload.TURNS, 2, 0, Setting.MISS_NANOS, 20_000);
    Setting slow = allSlow(UNIVERSAL, 4, 2_000, 0);
    return Stream.of(
        new Rule(
            "a chance collision needs no claim", Fault.NO_RETRIES, spare, Figures::nanosEach, 280),
        new Rule(
            "streams take turns",
            Fault.NEWCOMER_HAS_NO_CREDIT,
            stream,
            figures -> 1 - figures.leastShare(),
            0.2),
        new Rule(
            "a turn ends when the object is idle",
            Fault.TURN_OUTLASTS_THE_OTHERS,
            Setting.quickBursts(),
            Figures::nanosEach,
            32),
        new Rule("slow updates keep one core busy", Fault.NOBODY_SLEEPS, slow, Figures::busy, 1.2),
        new Rule(
            "slow updates keep one core busy",
            Fault.UNTIMED_RUNS_GET_NO_LEASE,
            slow,
            Figures::busy,
            1.2),
        new Rule(
            "slow updates keep one core busy", Fault.NOBODY_INHERITS, slow, Figures::busy, 1.2),
        new Rule(
            "a crowd is not driven to announce",
            Fault.EACH_CLAIM_COSTS_A_TRY,
            Setting.belowCapacity(UNIVERSAL, 16, 6),
            Figures::stackWalks,
            10),
        new Rule("a sleeper is woken", Fault.NOBODY_IS_WOKEN, slow, Figures::nanosEach, 2_100_000),
        new Rule(
            "waiters return to spinning",
            Fault.WAITERS_NEVER_SPIN_LONGER,
            turns,
            Figures::nanosEach,
            2_000),
        new Rule(
            "a cell's pauses are timed",
            Fault.PAUSES_ARE_COUNTED,
            cells.withoutSpinWait(),
            Figures::nanosEach,
            33));
  }

  @ParameterizedTest
  @MethodSource({"promises", "speed"})
  void holdsOnlyWithItsMechanism(Rule rule, @TempDir Path folder) throws IOException {
    double with = cost(rule, Optional.empty());
    double without = cost(rule, Optional.of(rule.without().compileInto(folder)));
    System.out.printf("Simulated, %s: %.4g with, and %.4g without%n", rule, with, without);

    assertThat(with).isLessThanOrEqualTo(rule.limit());
    assertThat(without).isGreaterThan(rule.limit());
  }

  private static double cost(Rule rule, Optional<Path> replacements) {
    Workload.Factory library = Multicore.library(replacements, rule.setting().cores());
    return rule.cost().applyAsDouble(Multicore.run(library, rule.setting()));
  }
}
