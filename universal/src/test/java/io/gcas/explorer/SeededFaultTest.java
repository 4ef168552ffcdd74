package io.gcas.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.explorer.Explorer.Report;
import io.gcas.explorer.Explorer.Violation;
import io.gcas.rewriting.Parallel;
import io.gcas.testing.Slow;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mechanism is needed: without it, the explorer finds a failure. */
@Slow
@Parallel
class SeededFaultTest {
  @TempDir Path folder;

  /** The failure is the expected one, and its printed schedule shows it again. */
  private static void assertCaught(Target.Factory faulty, Report report, String symptom) {
    Violation violation = report.violation().orElseThrow(() -> new AssertionError("not caught"));
    assertThat(violation.what()).contains(symptom);
    assertThat(Explorer.replay(faulty, violation.replay()).violation()).contains(violation);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LINE_6_DROPPED | varhandle UNIVERSAL append1!/append2! | 0 | bound
          STATE_READ_AFTER_DONE_CHECK | varhandle UNIVERSAL append1!/append2! | 2 | exactly once
          RESULT_REPLACES_A_BARE_STATE | varhandle UNIVERSAL append1!/append2!,reset | 2 | linearizable
          LATER_TRY_DOES_NOT_GIVE_WAY | varhandle UNIVERSAL append1!/append2,append3 | 1 | give way
          LEASE_NEVER_RUNS_OUT | varhandle UNIVERSAL append1*/append2 | 1 | step bound
          LEASE_TRUSTS_THE_CLOCK | varhandle UNIVERSAL append1*=,append3*=/append2$ | 1 | far longer
          VIRTUAL_THREADS_SLEEP | varhandle UNIVERSAL append1*=,append3*=/append2& | 1 | its carrier
          RUNS_ARE_NOT_REMEMBERED | varhandle UNIVERSAL append1/await9? | 1 | ran again
          OUTDATED_RUN_IS_REUSED | varhandle UNIVERSAL append1/append2 | 1 | exactly once
          UPDATE_WITH_A_LIMIT_IS_LISTED | varhandle BATCHED append1=,append2=/take1? | 3 | linearizable
          PLACE_NOT_LEFT | varhandle UNIVERSAL append1*=,append3*=/take1? | 1 | place in line
          SLEEP_HAS_NO_DEADLINE | varhandle UNIVERSAL append1*=,append3*=/append2# | 1 | no deadline
          SLEEP_LOSES_THE_PERMIT | varhandle UNIVERSAL append1*=,append3*=/append2# | 1 | lost its permit
          SLEEP_LOSES_THE_INTERRUPT | varhandle UNIVERSAL append1*=,append3*=/append2# | 1 | lost its interrupt
          SELF_UPDATE_NOT_REJECTED | varhandle UNIVERSAL meddle^/read | 0 | step bound
          SELF_UPDATE_MAKES_A_FIRST_TRY | varhandle UNIVERSAL meddle^/read | 0 | step bound
          INITIALIZER_LEAVES_ITS_MARK | varhandle UNIVERSAL append1!^/read | 0 | a thread
          INITIALIZER_ANNOUNCES | varhandle UNIVERSAL append1!/append2^,append3^ | 1 | initializer
          BATCH_KEEPS_A_SPOILED_COPY | varhandle BATCHED append1/fail2 | 1 | linearizable
          BATCH_REPEATS_ITS_LEADER | varhandle BATCHED append1/append2,append3 | 0 | exactly once
          BATCH_REPEATS_A_FOLLOWER | varhandle BATCHED append1/append2,append3 | 1 | exactly once
          BATCH_MUTATES_THE_PUBLISHED_OBJECT | varhandle BATCHED fail1/append2 | 2 | exactly once
          PLAIN_UPDATES_SHARE_A_COPY | varhandle COPIED show1/show2 | 1 | linearizable
          WOKEN_ONLY_AFTER_THE_SWAP | varhandle UNIVERSAL await1/append1 | 1 | never woken
          LOSER_DOES_NOT_INSTALL | varhandle UNIVERSAL append1!/append2! | 1 | bound
          WAITER_DOES_NOT_INSTALL | varhandle UNIVERSAL await1/append1 | 1 | step bound
          LEAVER_PASSES_NOTHING_ON | varhandle UNIVERSAL await1/await1/await1/append1 | 0 | never woken
          NEWCOMER_DOES_NOT_LOOK | varhandle UNIVERSAL await1/append1 | 1 | never woken
          LEAVER_LOOKS_BEFORE_IT_MARKS | varhandle UNIVERSAL await1&/await1&/await1&/append1 | 1 | never woken
          SPIN_TRUSTS_THE_CLOCK | varhandle UNIVERSAL await1_/append1 | 0 | step bound
          NAP_TRUSTS_THE_CLOCK | varhandle UNIVERSAL await2_/append1/append2 | 0 | relied on the clock
          ONLY_ONE_IS_WOKEN | varhandle UNIVERSAL await1/await1/append1 | 1 | never woken
          CHAIN_HAS_ONE_STRAND | varhandle UNIVERSAL await1&/await1&/await1&/append1 | 1 | never woken
          MARKED_BEFORE_IT_IS_WOKEN | varhandle UNIVERSAL await1/await1/await1/append1 | 1 | never woken
          THREADS_SHARE_A_STACK | varhandle UNIVERSAL await1/await1&/await1&/append1 | 2 | never woken
          LEAVERS_ARE_NOT_UNLINKED | varhandle BATCHED take9?/read | 0 | waiter's node
          UPDATER_WAITS_FOR_A_WAITER | varhandle UNIVERSAL await1/append1 | 1 | step bound
          CONTENDED_UPDATE_TELLS_NOBODY | varhandle UNIVERSAL watch,append1/await9? | 1 | was left on
          JOB_ENDS_WITHOUT_A_LOOK | varhandle UNIVERSAL subscribe9/append1 | 1 | was left on
          JOBS_OVERLAP | varhandle UNIVERSAL watch-,watch-,append1,append2/read | 2 | A listener got
          NO_ROUND_AFTER_SUBMITTING | varhandle UNIVERSAL watch-=,append1,append2,shutdown-/read | 2 | was left on
          DROPPED_TASKS_ARE_LOST | varhandle UNIVERSAL watch-,watch-,append1,shutdown-/read | 1 | was left on
          EXECUTORS_ARE_NOT_SHARED | varhandle UNIVERSAL watch-/watch-,append1 | 1 | two tasks
          DISPATCHER_IS_NOT_RELEASED | varhandle UNIVERSAL subscribe9/cancel | 0 | leaked
          RELEASED_DISPATCHER_IS_REUSED | varhandle UNIVERSAL subscribe9,cancel/subscribe9,append1 | 2 | was left on
          SLEEPER_ARMS_AND_DOES_NOT_LOOK | varhandle UNIVERSAL subscribe9/append1 | 1 | was left on
          REQUEST_WAKES_NOBODY | varhandle UNIVERSAL subscribe1/append1,request1 | 0 | was left on
          REQUEST_OVERLAPS_THE_START | varhandle UNIVERSAL subscribe1/read | 0 | two calls at once
          DEMAND_IS_NOT_COUNTED | varhandle UNIVERSAL subscribe1/append1 | 0 | more than it asked
          STATE_THAT_CAME_BACK_IS_REPEATED | varhandle UNIVERSAL subscribe9-/append1,reset | 2 | twice in a row
          FIRST_STATE_IS_NOT_KEPT | varhandle UNIVERSAL subscribe9-/append1 | 0 | the first state
          POLL_MISSES_AN_EARLY_UPDATE | varhandle UNIVERSAL poll1/append1 | 1 | was left on
          POLL_TESTS_BEFORE_IT_ARMS | varhandle UNIVERSAL poll2-/append1,append2 | 2 | was left on
          BACKLOG_STARTS_ON_AN_ENDED_SNAPSHOT | varhandle UNIVERSAL follow9,append1,append2/follow9 | 1 | was left on
          ANNOUNCED_RESULT_DROPS_THE_BACKLOG | varhandle UNIVERSAL follow9,append1!/read | 0 | was left on
          UNCHANGED_STATE_IS_LINKED | varhandle UNIVERSAL follow9,fail1!/read | 0 | twice in a row
          CLOSED_BACKLOG_IS_CARRIED | varhandle UNIVERSAL follow9/read | 0 | slower than before
          LIMIT_IS_ONE_SHORT | varhandle UNIVERSAL follow1-,append1/read | 0 | within its limit
          GUARD_NOT_TESTED_AGAIN | varhandle UNIVERSAL take1/take1/append1,append1 | 1 | linearizable
          INITIALIZERS_COMPARATOR_IS_HELPED | varhandle CELL raise1!^/set2 | 1 | initializer
          INITIALIZER_RUNS_A_COMPARATOR | varhandle CELL raise1!/set2^ | 1 | initializer
          SERVER_LOOKS_BEFORE_IT_LOADS | varhandle KEYED claim1!/claim2! | 2 | linearizable
          REQUEST_ANSWERED_FROM_A_BARE_VALUE | varhandle CELL claim1!/raise2,set0 | 2 | linearizable
          NO_DELIVERY_ON_FAST_PATH | varhandle UNIVERSAL append1!,append2/append3! | 2 | exactly once
          BOX_REPLACED_BEFORE_ITS_ANSWER_IS_COPIED | varhandle KEYED raise4/set2/raise3! | 3 | linearizable
          SERVER_COPIES_ONLY_ITS_OWN_ANSWER | varhandle KEYED set1!/raise2!/claim3,read | 2 | linearizable
          HANDLE_VALIDATED_BY_SLOT_VERSION | offheap KEYED claim1/set2,read/set3 | 3 | linearizable
          """)
  void aSearchFindsIt(Fault fault, String scenario, int preemptions, String symptom)
      throws IOException {
    Target.Factory faulty = fault.seed(folder);
    assertCaught(faulty, new Explorer(faulty, scenario).exhaust(preemptions), symptom);
  }

  @Test
  void aLongSearchFindsAFirstTryThatDoesNotGiveWay() throws IOException {
    String scenario = "varhandle UNIVERSAL append1!/append2,append3";
    aSearchFindsIt(Fault.FIRST_TRY_DOES_NOT_GIVE_WAY, scenario, 3, "give way");
  }

  @ParameterizedTest
  @CsvSource({
    "LINE_7_REVERSED, varhandle UNIVERSAL, append1, append%d!",
    "LINE_7_DROPPED, varhandle UNIVERSAL, append1, append%d!",
    "ANNOUNCER_NOT_COUNTED, varhandle UNIVERSAL, append1, append%d",
    "TRIES_FOR_EVER, varhandle UNIVERSAL, append1, append%d",
    "WRITERS_DO_NOT_SERVE_REQUESTS, varhandle KEYED, set1, raise%d",
    "CELLS_ARE_CAS_LOOPS, varhandle PAIR, set1, set%d",
    "CELLS_ARE_CAS_LOOPS, offheap KEYED, read, raise%d"
  })
  void aRivalStarvesTheVictim(Fault fault, String object, String victim, String rival)
      throws IOException {
    Target.Factory faulty = fault.seed(folder);
    Report report = new Explorer(faulty, Scenarios.siege(object, victim, rival, 1)).harass(4);
    assertCaught(faulty, report, victim + " on thread 0 broke the");
  }

  @ParameterizedTest
  @CsvSource({
    "OPERATION_NOT_WITHDRAWN, varhandle UNIVERSAL append1!@/append2!, finished Operation",
    "OWNER_GETS_A_HELPERS_OVERFLOW, varhandle UNIVERSAL append1!@/append2!, append2! on thread 1 threw",
    "REQUESTER_GETS_A_HELPERS_OVERFLOW, varhandle CELL set1@/fail2!, fail2! on thread 1 threw",
    "SPENT_CLAIM_STAYS, varhandle UNIVERSAL append1*+@/read, slower than before",
    "MISCOUNTED_LIST_IS_KEPT, varhandle KEYED set1!@/raise2!, slower than before",
    "SLOT_KEPT_AFTER_AN_ERROR, offheap CELL set1@/raise2, leaked a slot"
  })
  void runningOutOfStackFindsIt(Fault fault, String scenario, String symptom) throws IOException {
    Target.Factory faulty = fault.seed(folder);
    assertCaught(
        faulty,
        Explorer.runOutEverywhere(faulty, scenario, explorer -> explorer.exhaust(1)),
        symptom);
  }

  @Test
  void updatesKeepABorrowedThreadInAListener() throws IOException {
    Target.Factory faulty = Fault.BORROWED_THREAD_IS_KEPT.seed(folder);
    Report report = new Explorer(faulty, Scenarios.LISTENING).harass(4);
    assertCaught(faulty, report, "watch on thread 0 broke the step bound");
  }

  @Test
  void aRequestInADroppedListStarves() throws IOException {
    Target.Factory faulty = Fault.REQUEST_STAYS_IN_A_DROPPED_LIST.seed(folder);
    Report report = new Explorer(faulty, Scenarios.AMBUSH).ambush(20261220, 10_000);
    assertCaught(faulty, report, "set1! on thread 0 broke the step bound");
  }

  @Test
  void algorithm1OverCasLoopsStarvesOnLine7() throws IOException {
    Target.Factory faulty = Fault.CELLS_ARE_CAS_LOOPS.seed(folder);
    String scenario = Scenarios.siege("varhandle UNIVERSAL", "append1!", "append%d!", 1);
    Report report = new Explorer(faulty, scenario).harass(4);
    assertCaught(faulty, report, "append1! on thread 0 broke the step bound");
    assertThat(report.violation().orElseThrow().what())
        .contains("doOp(Construction.java:" + Fault.lineOfConstruction("// 7") + ")");
  }
}
