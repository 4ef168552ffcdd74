package io.gcas.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.explorer.Explorer.Report;
import io.gcas.rewriting.Parallel;
import io.gcas.testing.Slow;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shipped classes keep their guarantees under random and hostile schedules. */
@Parallel
class ExplorerTest {
  /** Schedule i has this seed plus i, so the slow build begins where the usual one never gets. */
  private static final long SEED = Long.getLong("seed", Slow.PROFILE ? 30261220 : 20261220);

  static void assertSound(String what, Report report) {
    System.out.printf(
        "%s: %,d schedules, at most %d steps and %d rounds%n",
        what, report.schedules(), report.mostSteps(), report.mostRounds());
    assertThat(report.violation()).isEmpty();
  }

  /** One thread runs out of stack at each call and allocation in turn, once or from there on. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "varhandle CELL raise1!%s/set2,raise3!",
        "varhandle CELL set1%s/fail2!",
        "varhandle KEYED set1!%s/raise2!",
        "varhandle PAIR raise1%s/set2!",
        "offheap CELL set1%s/raise2",
        "offheap KEYED raise1!%s/set2!",
        "offheap PAIR set1%s/raise2",
        "varhandle UNIVERSAL append1!%s/append2!",
        "varhandle UNIVERSAL append1%s/append2!",
        "offheap UNIVERSAL append1%s/append3",
        "varhandle UNIVERSAL append1*%s,append3/append2*",
        "varhandle UNIVERSAL append1*=,append3*=/append2%s",
        "varhandle UNIVERSAL append1*=,append3*=%s/append2",
        "varhandle UNIVERSAL append1*%s/read",
        "varhandle BATCHED append1%s/append2",
        "varhandle UNIVERSAL append1%s/await1",
        "varhandle UNIVERSAL append1%s/subscribe9-",
        "varhandle UNIVERSAL follow9-,append1%s/append2",
        "varhandle UNIVERSAL await1%s/await1/append1",
        "varhandle UNIVERSAL take1%s/append1"
      })
  @Slow.Deeper
  void aThreadThatRunsOutOfStackHarmsNobody(String form) {
    for (String mark : new String[] {"@", "+@"}) {
      String scenario = form.formatted(mark);
      Report report =
          Explorer.runOutEverywhere(
              Explorer.SHIPPED,
              scenario,
              explorer ->
                  Slow.PROFILE
                      ? explorer.exhaust(1).and(explorer.shuffle(SEED, 100))
                      : explorer.shuffle(SEED, 40));
      assertSound(scenario + ", seed " + SEED, report);
      assertThat(report.ranOut()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          varhandle CELL      | set%d raise%d! read fail%d! raise%d
          varhandle CELL      | set0 claim1! set1 read claim%d!
          varhandle CELL      | set%d^ raise%d! raise%d!^ set%d! fail%d!^
          offheap CELL        | set0 claim1! set1 read claim%d!
          varhandle UNIVERSAL | append%d reset append%d! reset!
          varhandle KEYED     | set%d raise%d! read set%d! raise%d
          varhandle PAIR      | set%d raise%d! read raise%d
          offheap CELL        | set%d raise%d! read fail%d! raise%d
          offheap KEYED       | set%d raise%d! read set%d! raise%d
          varhandle UNIVERSAL | append%d append%d! read fail%d! append%d
          varhandle UNIVERSAL | append%d!
          varhandle UNIVERSAL | append%d~ append%d!~ append%d* append%d-=
          varhandle UNIVERSAL | append%d*= append%d-& append%d-= append%d#
          varhandle COPIED    | append%d fail%d append%d~ show%d read
          varhandle BATCHED   | append%d fail%d append%d read
          varhandle UNIVERSAL | take1 append1 take1? append1! await1?
          varhandle UNIVERSAL | await2& append%d await2 append%d await3?&
          varhandle UNIVERSAL | subscribe2 append%d request1 append%d! cancel append%d
          varhandle UNIVERSAL | follow99 append%d append%d! watch poll9 append%d cancel
          varhandle UNIVERSAL | follow1 append%d fail%d! append%d await9?
          offheap UNIVERSAL   | append%d append%d! read fail%d! append%d
          """)
  @Slow.Deeper
  void randomSchedulesOfUpToEightThreads(String object, String calls) {
    for (int threads : new int[] {2, 3, 5, 8}) {
      String scenario = object + " " + Scenarios.threads(threads, 3, calls.split(" ", -1));
      assertSound(
          object + ", " + threads + " threads, seed " + SEED,
          new Explorer(Explorer.SHIPPED, scenario)
              .shuffle(SEED, (Slow.PROFILE ? 8_000 : 1_000) / threads));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "varhandle CELL, set1, set%d",
    "varhandle CELL, raise9000, set%d",
    "varhandle KEYED, set1, raise%d",
    "varhandle KEYED, set1^, raise%d^",
    "varhandle KEYED, raise9000, set%d",
    "varhandle PAIR, set1, set%d",
    "varhandle PAIR, raise9000, raise%d",
    "offheap CELL, read, set%d",
    "offheap CELL, raise9000, set%d",
    "offheap KEYED, read, raise%d",
    "offheap KEYED, set1, set%d",
    "offheap KEYED, raise9000, set%d",
    "varhandle UNIVERSAL, append1, append%d",
    "varhandle UNIVERSAL, append1, append%d!",
    "varhandle UNIVERSAL, append1~, append%d~",
    "varhandle UNIVERSAL, append1=, append%d",
    "varhandle UNIVERSAL, append1, append%d*",
    "varhandle BATCHED, append1, append%d",
    "offheap UNIVERSAL, read, append%d",
    "offheap UNIVERSAL, append1, append%d",
    "offheap UNIVERSAL, append1, append%d!"
  })
  void noCallStarves(String object, String victim, String rival) {
    assertSound(
        object + " " + victim + " against " + rival,
        new Explorer(Explorer.SHIPPED, Scenarios.siege(object, victim, rival, 1)).harass(4));
  }

  /**
   * With the limits turned down, a rival drives a call that bears no mark through every stage. In
   * the random schedules, a marked call makes sure that the others also meet Algorithm 1.
   */
  @Test
  @Slow.Deeper
  void everyStageOfAnUpdate(@TempDir Path folder) throws IOException {
    Fault.EVERYONE_WAITS_FOR_A_TURN.compileInto(folder);
    Target.Factory impatient = Fault.LIMITS_TURNED_DOWN.seed(Fault.FEW_TRIES.compileInto(folder));
    String siege = Scenarios.siege("varhandle UNIVERSAL", "append1", "append%d", 1);
    Report forced = new Explorer(impatient, siege).harass(4);
    assertSound("an impatient victim", forced);
    assertThat(forced.mostRounds()).as("rounds of Algorithm 1").isPositive();

    for (int threads : new int[] {2, 3, 5}) {
      String calls =
          Scenarios.threads(threads, 4, "append%d", "append%d~", "reset", "fail%d", "append%d=");
      Report report =
          new Explorer(impatient, "varhandle UNIVERSAL " + calls + ",append1!")
              .shuffle(SEED, (Slow.PROFILE ? 12_000 : 2_000) / threads);
      assertSound(threads + " impatient threads, seed " + SEED, report);
      assertThat(report.mostRounds()).as("rounds of Algorithm 1").isPositive();
    }
    String pair = "varhandle UNIVERSAL append1-,append2-/append3*,append4";
    assertSound(pair, new Explorer(impatient, pair).exhaust(Slow.PROFILE ? 3 : 2));
  }

  /** A spin then ends by its count, after too many steps for an exhaustive search. */
  @ParameterizedTest
  @ValueSource(strings = {"await2_", "await2$"})
  void anUntimedWaitDoesNotDependOnTheClock(String waiter) {
    Explorer explorer =
        new Explorer(Explorer.SHIPPED, "varhandle UNIVERSAL " + waiter + "/append1/append2");
    assertSound(waiter + ", seed " + SEED, explorer.exhaust(0).and(explorer.shuffle(SEED, 100)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"append2_", "append2$"})
  void anUpdateWaitsForABoundedNumberOfStepsWhateverTheClockDoes(String update) {
    Explorer explorer =
        new Explorer(Explorer.SHIPPED, "varhandle UNIVERSAL append1*=,append3*=/" + update);
    assertSound(update, explorer.exhaust(1));
  }

  @Test
  void nobodyCanKeepAThreadInAListener() {
    assertSound("a direct listener", new Explorer(Explorer.SHIPPED, Scenarios.LISTENING).harass(4));
  }

  @Test
  void aRequestSurvivesTheDroppingOfItsList() {
    assertSound(
        "seed " + SEED, new Explorer(Explorer.SHIPPED, Scenarios.AMBUSH).ambush(SEED, 10_000));
  }

  @Test
  void theOffHeapPairDoesStarveWhichIsWhyItSaysLockFree() {
    String scenario = Scenarios.siege("offheap PAIR", "set1", "set%d", 1);
    assertThat(new Explorer(Explorer.SHIPPED, scenario).harass(1).violation().orElseThrow().what())
        .startsWith("set1 on thread 0 broke the step bound");
  }

  @Test
  void theSearchMissesNoSchedule() {
    // A varhandle read is one step. Two threads of two steps have 6 interleavings. A thread can be
    // stopped after its first step in 3 places (first, second, or after the other's two), and both
    // can be stopped in 2 orders.
    Explorer reads = new Explorer(Explorer.SHIPPED, "varhandle KEYED read,read/read,read");
    assertThat(reads.exhaust(0).schedules()).isEqualTo(2);
    assertThat(reads.exhaust(9).schedules()).isEqualTo(6 + 2 * 3 + 2);
  }
}
