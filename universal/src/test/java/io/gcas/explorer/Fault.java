package io.gcas.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/**
 * A seeded fault: edits to one shipped source file, each a piece of code and what replaces it. The
 * file's comments, line breaks and indentation do not matter.
 */
public enum Fault {
  LINE_6_DROPPED(Source.CONSTRUCTION, "Snapshot.deliverIfIn(seen);", ""),
  LINE_7_REVERSED(
      Source.CONSTRUCTION, "compareAndSet(GREATER,", "compareAndSet(io.gcas.api.Comparison.LESS,"),
  LINE_7_DROPPED(Source.CONSTRUCTION, "announce.compareAndSet(GREATER, time, time, mine);", ""),
  STATE_READ_AFTER_DONE_CHECK(
      Source.CONSTRUCTION, "pendingIn(announced);", "pendingIn(announced); seen = state.get();"),
  RESULT_REPLACES_A_BARE_STATE(
      Source.CONSTRUCTION, "new Snapshot(seen)", "pending.applyTo(Snapshot.<S>valueIn(seen))"),
  OPERATION_NOT_WITHDRAWN(Source.CONSTRUCTION, "mine.pending = null;", ""),
  NO_DELIVERY_ON_FAST_PATH(Source.SNAPSHOT, "deliverIfIn(seen);", ""),
  FIRST_TRY_DOES_NOT_GIVE_WAY(Source.SLOW_PATH, " && !mustGiveWay()", ""),
  LATER_TRY_DOES_NOT_GIVE_WAY(Source.SLOW_PATH, "mustGiveWay() ? null :", ""),
  ANNOUNCER_NOT_COUNTED(Source.SLOW_PATH, "announcers != 0 &&", "false &&"),
  TRIES_FOR_EVER(Source.SLOW_PATH, "i < TRIES && done == null", "done == null"),
  INITIALIZER_ANNOUNCES(Source.SLOW_PATH, "0 : Caller.initializers();", "0 : 0;"),
  INITIALIZER_LEAVES_ITS_MARK(Source.SLOW_PATH, "initializer = null;", ""),
  SELF_UPDATE_NOT_REJECTED(Source.SLOW_PATH, "rejectSelfUpdate();", ""),
  SELF_UPDATE_MAKES_A_FIRST_TRY(
      Source.SLOW_PATH, "manager.isClear() && initializer == null", "true"),
  OWNER_GETS_A_HELPERS_OVERFLOW(Source.SLOW_PATH, "!operation.exhaustedAHelper()", "true"),
  LEASE_NEVER_RUNS_OUT(
      Source.MANAGER, "Spin.whileTrue(other, left)", "Spin.whileTrue(other, 1L << 62)"),
  LEASE_TRUSTS_THE_CLOCK(Source.MANAGER, "Math.max(now - other.start, 0)", "(now - other.start)"),
  VIRTUAL_THREADS_SLEEP(Source.MANAGER, "Spin.isVirtual(Thread.currentThread())", "false"),
  RUNS_ARE_NOT_REMEMBERED(Source.MEMO, "run.before() != state", "true"),
  OUTDATED_RUN_IS_REUSED(Source.MEMO, "run.before() != state", "false"),
  UPDATE_WITH_A_LIMIT_IS_LISTED(Source.BATCH, "timeout.isLimited()", "false"),
  SLEEP_HAS_NO_DEADLINE(
      Source.SPIN, "LockSupport.parkNanos(blocker, left)", "LockSupport.park(blocker)"),
  SLEEP_LOSES_THE_PERMIT(Source.SPIN, "LockSupport.unpark(Thread.currentThread());", ""),
  SLEEP_LOSES_THE_INTERRUPT(Source.SPIN, "Thread.currentThread().interrupt();", ""),
  PLACE_NOT_LEFT(Source.MANAGER, "void end() { Sleepers.leave(place);", "void end() {"),
  SPENT_CLAIM_STAYS(Source.MANAGER, "seen == null || replace(seen, null)", "true"),
  BATCH_KEEPS_A_SPOILED_COPY(Source.BATCH, "if (outcome.thrown() != null) {", "if (false) {"),
  BATCH_REPEATS_ITS_LEADER(Source.BATCH, "next != this &&", ""),
  BATCH_REPEATS_A_FOLLOWER(Source.BATCH, "&& next.announcement.pending != null", ""),
  BATCH_MUTATES_THE_PUBLISHED_OBJECT(Source.BATCH, "&& copy != state", ""),
  PLAIN_UPDATES_SHARE_A_COPY(Source.UNIVERSAL, "copy, provider, false)", "copy, provider, true)"),
  WOKEN_ONLY_AFTER_THE_SWAP(
      Source.SNAPSHOT,
      "WaitList list = waiters; if",
      "swapBare(cell, this, next != this ? next : null); WaitList list = waiters; if"),
  LOSER_DOES_NOT_INSTALL(
      Source.SNAPSHOT,
      "snapshot.installSuccessor(cell); return won;",
      "if (won) snapshot.installSuccessor(cell); return won;"),
  WAITER_DOES_NOT_INSTALL(Source.SNAPSHOT, "installSuccessor(cell); } else", "} else"),
  LEAVER_PASSES_NOTHING_ON(Source.SNAPSHOT, "waiters.passOn();", ""),
  NEWCOMER_DOES_NOT_LOOK(
      Source.WAITING, "watched.join(node);", "watched.join(node); LockSupport.park(blocker);"),
  LEAVER_LOOKS_BEFORE_IT_MARKS(
      Source.WAITING,
      "node.member = null;",
      "",
      "watched.leave(cell);",
      "watched.leave(cell); node.member = null;"),
  SPIN_TRUSTS_THE_CLOCK(Source.WAITING, "spin) ? 0 : spin;", "spin) ? spin : spin;"),
  NAP_TRUSTS_THE_CLOCK(Source.WAITING, "sinceJoin > 0 && ", ""),
  ONLY_ONE_IS_WOKEN(Source.WAIT_LIST, "LockSupport.unpark(second.member);", ""),
  CHAIN_HAS_ONE_STRAND(
      Source.WAIT_LIST,
      "wakeTwo(kind);",
      "Node<Thread> n = kind.newest(); if (n != null) LockSupport.unpark(n.member);"),
  MARKED_BEFORE_IT_IS_WOKEN(
      Source.WAIT_LIST,
      "LockSupport.unpark(node.member);",
      "Thread w = node.member; node.member = null; LockSupport.unpark(w);"),
  THREADS_SHARE_A_STACK(Source.WAIT_LIST, "Spin.isVirtual(Thread.currentThread()) ?", "false ?"),
  LEAVERS_ARE_NOT_UNLINKED(Source.ROSTER, "if (next != first) {", "if (false) {"),
  UPDATER_WAITS_FOR_A_WAITER(
      Source.WAIT_LIST, "wakeTwo(virtualThreads);", "while (platformThreads.newest() != null) {}"),
  CONTENDED_UPDATE_TELLS_NOBODY(Source.UNIVERSAL, "} finally { publish();", "} finally {"),
  JOB_ENDS_WITHOUT_A_LOOK(Source.JOB, "status != IDLE || !isDue()", "!isDue() || true"),
  JOBS_OVERLAP(Source.JOB, "RUNNING) & RUNNING) == 0", "RUNNING) & 0) == 0"),
  NO_ROUND_AFTER_SUBMITTING(
      Source.JOB,
      "rejection = submitAgain();",
      "status = QUEUED; executor.execute(this); if (true) return;"),
  BORROWED_THREAD_IS_KEPT(Source.JOB, "round == BORROWED_ROUNDS", "false"),
  DROPPED_TASKS_ARE_LOST(Source.DISPATCHER, "each.standIn();", ""),
  EXECUTORS_ARE_NOT_SHARED(Source.LISTENERS, "key.executor == executor", "key == this"),
  DISPATCHER_IS_NOT_RELEASED(Source.SUBSCRIPTION, "listeners.release(dispatcher);", ""),
  RELEASED_DISPATCHER_IS_REUSED(Source.LISTENERS, "users + 1 : 0) > 0", "users + 1 : 0) >= 0"),
  SLEEPER_ARMS_AND_DOES_NOT_LOOK(Source.SUBSCRIPTION, "return hasNews();", "return false;"),
  REQUEST_WAKES_NOBODY(Source.FLOW, "if (hasStarted) {", "if (false) {"),
  REQUEST_OVERLAPS_THE_START(Source.FLOW, "if (hasStarted) {", "if (true) {"),
  DEMAND_IS_NOT_COUNTED(Source.FLOW, "demand.decrementAndGet();", ""),
  STATE_THAT_CAME_BACK_IS_REPEATED(Source.FLOW, "else if (isNew(state))", "else"),
  FIRST_STATE_IS_NOT_KEPT(Source.FLOW, "it.first = it.wantsChanges()", "it.first = false"),
  POLL_MISSES_AN_EARLY_UPDATE(Source.POLL, "dispatcher.signal();", ""),
  POLL_TESTS_BEFORE_IT_ARMS(Source.POLL, "dispatcher.arm();", ""),
  BACKLOG_STARTS_ON_AN_ENDED_SNAPSHOT(
      Source.SNAPSHOT, "if (snapshot.hasEnded()) {", "if (false) {"),
  ANNOUNCED_RESULT_DROPS_THE_BACKLOG(
      Source.SNAPSHOT, "if (carried == null)", "if (carried == null || next instanceof Snapshot)"),
  UNCHANGED_STATE_IS_LINKED(Source.BACKLOG, "link.state == state ?", "false ?"),
  CLOSED_BACKLOG_IS_CARRIED(Source.BACKLOG, "link.of.onOverflow != null", "true"),
  LIMIT_IS_ONE_SHORT(
      Source.BACKLOG, "Math.max(taken(), 0) + limit", "Math.max(taken(), 0) + limit - 1"),
  GUARD_NOT_TESTED_AGAIN(Source.OPERATION, "guard.test(before)", "true"),
  BOX_REPLACED_BEFORE_ITS_ANSWER_IS_COPIED(Source.HELPING, "reply.deliver();", ""),
  SERVER_COPIES_ONLY_ITS_OWN_ANSWER(
      Source.HELPING,
      "previous.deliver();",
      "if (previous.undelivered instanceof Outcome<?> v && v.request() == request)"
          + " previous.deliver();"),
  SERVER_LOOKS_BEFORE_IT_LOADS(Source.HELPING, "if (request.pending) {", "if (true) {"),
  REQUEST_ANSWERED_FROM_A_BARE_VALUE(
      Source.HELPING,
      "replace(box, new Reply<>(box));",
      "Outcome<V> v = request.run(valueIn(box)); replace(box, new Reply<>(v.next(), v));"),
  WRITERS_DO_NOT_SERVE_REQUESTS(Source.HELPING, "if (isAsked()) {", "if (false) {"),
  REQUEST_STAYS_IN_A_DROPPED_LIST(Source.HELPING, "&& requests() == list", ""),
  MISCOUNTED_LIST_IS_KEPT(Source.HELPING, "publications = null;", ""),
  REQUESTER_GETS_A_HELPERS_OVERFLOW(Source.HELPING, "!request.exhaustedAHelper()", "true"),
  INITIALIZERS_COMPARATOR_IS_HELPED(Source.REQUEST, "!isForOwnerOnly &&", ""),
  INITIALIZER_RUNS_A_COMPARATOR(Source.REQUEST, "&& !isInitializing()", ""),
  SLOT_KEPT_AFTER_AN_ERROR(Source.HANDLES, "loser.occupant = null;", ""),
  /** Every cell becomes "read, compare, CAS, retry". */
  CELLS_ARE_CAS_LOOPS(Source.HELPING, "i < ATTEMPTS; i++", "i >= 0; "),
  // These cost only speed, and it is the model of many cores that finds them.
  NO_TURNS(Source.ACCOUNT, "values[0] > 4 * most", "false"),
  EVERYONE_WAITS_FOR_A_TURN(Source.ACCOUNT, "values[0] > 4 * most", "true"),
  NEWCOMER_HAS_NO_CREDIT(Source.ACCOUNT, "= -credit", "= 2 * credit"),
  TURN_OUTLASTS_THE_OTHERS(Source.MANAGER, "state.get() != seen &&", ""),
  CLAIMS_ARE_IGNORED(Source.MANAGER, "return claim == null;", "return true;"),
  NO_RETRIES(Source.MANAGER, "int RETRIES = 3", "int RETRIES = 0"),
  SLOW_RUNS_ARE_RETRIED(Source.MANAGER, "|| run > BRIEF_NANOS", ""),
  SLOW_LOSER_IS_NOT_ANNOUNCED(Source.MANAGER, "!won && isSlow(2 * run)", "false"),
  INITIALIZERS_CLAIM_IS_IGNORED(Source.SLOW_PATH, "visit.isInitializer = true;", ""),
  LEASES_ARE_CAPPED(
      Source.MANAGER, "2 * (run != 0 ? run : latestRun)", "Math.min(2 * run, 400_000)"),
  UNTIMED_RUNS_GET_NO_LEASE(Source.MANAGER, "latestRun = run != 0 ? run : latestRun;", ""),
  EACH_CLAIM_COSTS_A_TRY(Source.MANAGER, "&& isSlow(now - entered)", ""),
  NOBODY_SPINS(Source.MANAGER, "LONGEST_SPIN_NANOS = 300_000", "LONGEST_SPIN_NANOS = 0"),
  NOBODY_SLEEPS(Source.MANAGER, "LONGEST_SPIN_NANOS = 300_000", "LONGEST_SPIN_NANOS = 1L << 40"),
  NOBODY_IS_WOKEN(Source.MANAGER, "LockSupport.unpark(first.thread);", ""),
  NOBODY_INHERITS(Source.MANAGER, "isSlow(2 * run) ? sleepers.first(LOOKS) : null", "null"),
  HEIR_IS_AWAITED(Source.MANAGER, "lease = 2 * LONGEST_SPIN_NANOS", "lease = 1L << 40"),
  SLEEPERS_DO_NOT_LOOK(Source.MANAGER, "Math.max(left, now - entered)", "1L << 40"),
  WAITS_COUNT_AS_RUNS(Source.ACCOUNT, "values[2] += wasted;", ""),
  TIME_LIMIT_IS_IGNORED(Source.MANAGER, "this.timeout = timeout;", "this.timeout = Timeout.NONE;"),
  WAITERS_NEVER_SPIN_LONGER(Source.WAITING, "isLong ? LONG_SPIN * SPIN_NANOS :", ""),
  PAUSES_ARE_COUNTED(
      Source.HELPING,
      "pause > 0 ? System.nanoTime() + pause : 0",
      "0",
      "Math.min(pause - PAUSE_NANOS / 2, end - System.nanoTime())",
      "pause - PAUSE_NANOS"),
  CELLS_ASK_FOR_HELP_EARLY(Source.HELPING, "i < ATTEMPTS", "i < 3"),
  FOLLOWERS_WAIT_WHEN_DONE(Source.MANAGER, "listed != null &&", "false &&"),
  NO_BATCHES(Source.BATCH, "entry.member = member;", ""),
  /**
   * No fault: it lets a few steps reach a claim, and lets a run be brief by the explorer's clock.
   */
  LIMITS_TURNED_DOWN(
      Source.MANAGER,
      "int RETRIES = 3",
      "int RETRIES = 1",
      "BRIEF_NANOS = 2_000",
      "BRIEF_NANOS = 9_000"),
  /** No fault: it lets a few steps reach Algorithm 1. */
  FEW_TRIES(Source.SLOW_PATH, "int TRIES = 7", "int TRIES = 2"),
  /** No fault: the manager never delays anybody. */
  NO_POLICY(
      Source.MANAGER,
      "return claim == null;",
      "return true;",
      "void awaitTurn() {",
      "void awaitTurn() { if (true) return;",
      "Operation<?, ?> listed) {",
      "Operation<?, ?> listed) { if (true) return true;",
      "void afterRun(boolean won) {",
      "void afterRun(boolean won) { if (true) return;",
      "void end() {",
      "void end() { if (true) return;"),
  HANDLE_VALIDATED_BY_SLOT_VERSION(
      Source.HANDLES,
      "private final PairGcas pair;",
      "private final PairGcas pair;"
          + " private final java.util.Map<Object, Long> versions = new java.util.IdentityHashMap<>();",
      "Slot<Object> spare = table.claim(box);",
      "versions.put(box, (handle >>> INDEX_BITS) + 1); Slot<Object> spare = table.claim(box);",
      "pair.second() == handle ? box : null",
      "versions.getOrDefault(box, 0L) == handle >>> INDEX_BITS ? box : null");

  private enum Source {
    UNIVERSAL("universal/src/main/java/io/gcas/universal/Universal.java"),
    CONSTRUCTION("universal/src/main/java/io/gcas/universal/Construction.java"),
    MEMO("universal/src/main/java/io/gcas/universal/Memo.java"),
    SNAPSHOT("universal/src/main/java/io/gcas/universal/Snapshot.java"),
    BATCH("universal/src/main/java/io/gcas/universal/Batch.java"),
    WAITING("universal/src/main/java/io/gcas/universal/Waiting.java"),
    WAIT_LIST("universal/src/main/java/io/gcas/universal/WaitList.java"),
    SUBSCRIPTION("universal/src/main/java/io/gcas/universal/Subscription.java"),
    ROSTER("universal/src/main/java/io/gcas/universal/Roster.java"),
    JOB("universal/src/main/java/io/gcas/universal/Job.java"),
    DISPATCHER("universal/src/main/java/io/gcas/universal/Dispatcher.java"),
    LISTENERS("universal/src/main/java/io/gcas/universal/Listeners.java"),
    FLOW("universal/src/main/java/io/gcas/universal/FlowSubscription.java"),
    POLL("universal/src/main/java/io/gcas/universal/Poll.java"),
    BACKLOG("universal/src/main/java/io/gcas/universal/Backlog.java"),
    SLOW_PATH("universal/src/main/java/io/gcas/universal/SlowPath.java"),
    MANAGER("universal/src/main/java/io/gcas/universal/ContentionManager.java"),
    ACCOUNT("universal/src/main/java/io/gcas/universal/Account.java"),
    SPIN("universal/src/main/java/io/gcas/universal/Spin.java"),
    OPERATION("universal/src/main/java/io/gcas/universal/Operation.java"),
    HELPING("gcas-api/src/main/java/io/gcas/api/internal/HelpingCell.java"),
    REQUEST("gcas-api/src/main/java/io/gcas/api/internal/Request.java"),
    HANDLES("gcas-api/src/main/java/io/gcas/api/spi/HandleCell.java");

    final String path;

    Source(String path) {
      this.path = path;
    }
  }

  private final Source source;

  @SuppressWarnings("ImmutableEnumChecker") // Never written.
  private final String[] edits;

  Fault(Source source, String... edits) {
    this.source = source;
    this.edits = edits;
  }

  /** Returns the number of the line of Algorithm 1's source that holds a text. */
  static long lineOfConstruction(String text) throws IOException {
    String source = Files.readString(Child.ROOT.resolve(Source.CONSTRUCTION.path));
    return source.substring(0, source.indexOf(text)).lines().count();
  }

  /** Returns the library with this fault in place. */
  Target.Factory seed(Path folder) throws IOException {
    return Explorer.library(Optional.of(compileInto(folder)));
  }

  /** Compiles the faulty file into a folder, and returns that folder. */
  public Path compileInto(Path folder) throws IOException {
    Path original = Child.ROOT.resolve(source.path);
    String text = Files.readString(original).replaceAll("(?m)//.*$", "");
    for (int i = 0; i < edits.length; i += 2) {
      Pattern code = Pattern.compile(Pattern.quote(edits[i].strip()).replace(" ", "\\E\\s+\\Q"));
      assertThat(code.matcher(text).results())
          .as("the places of %s in %s", this, original)
          .hasSize(1);
      text = code.matcher(text).replaceFirst(Matcher.quoteReplacement(edits[i + 1]));
    }
    Path faulty = Files.writeString(folder.resolve(original.getFileName()), text);
    String[] arguments = {"-proc:none", "-d", folder.toString(), faulty.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    return folder;
  }
}
