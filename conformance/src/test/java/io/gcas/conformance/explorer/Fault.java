package io.gcas.conformance.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import javax.tools.ToolProvider;

/** A seeded fault: edits to one shipped source file, each an exact text and what replaces it. */
public enum Fault {
  LINE_6_DROPPED(Source.CONSTRUCTION, "Snapshot.deliverIfIn(seen); // 6", ""),
  LINE_7_REVERSED(
      Source.CONSTRUCTION, "compareAndSet(GREATER,", "compareAndSet(io.gcas.api.Comparison.LESS,"),
  LINE_7_DROPPED(Source.CONSTRUCTION, "announce.compareAndSet(GREATER, time, time, mine);", ""),
  STATE_READ_AFTER_DONE_CHECK(Source.CONSTRUCTION, "// 9", "\nseen = state.get();"),
  NO_DELIVERY_ON_FAST_PATH(Source.FAST_PATH, "Snapshot.deliverIfIn(seen);", ""),
  FAST_PATH_IGNORES_ANNOUNCEMENT(Source.FAST_PATH, "givesWay && object.mustGiveWay()", "false"),
  FLAG_NOT_RAISED(Source.CONSTRUCTION, "      flag = new Object();", ""),
  FLAG_LOWERED_BLINDLY(
      Source.CONSTRUCTION, "FLAG.compareAndSet(this, raised, null);", "flag = null;"),
  FLAG_NEVER_LOWERED(Source.CONSTRUCTION, "FLAG.compareAndSet(this, raised, null);", ""),
  RESULT_REPLACES_A_BARE_STATE(
      Source.CONSTRUCTION,
      "new Snapshot(seen)",
      "Snapshot.after(List.of(operation.run(announced.payload(), Snapshot.<S>stateIn(seen))))"),
  HELPERS_WAIT_FOR_EVER(Source.SNAPSHOT, "due - System.nanoTime()", "Long.MAX_VALUE / 2"),
  BATCH_KEEPS_A_SPOILED_COPY(Source.BATCH, "if (outcome.thrown() != null) {", "if (false) {"),
  BATCH_GOES_ON_AFTER_ANY_RESPONSE(Source.BATCH, "Values.isPlain(outcome.response()) &&", ""),
  BATCH_REPEATS_ITS_LEADER(Source.BATCH, "follower != leader &&", ""),
  INITIALIZER_ANNOUNCES(Source.FAST_PATH, "!Caller.isInStaticInitializer()", "true"),
  OPERATION_NOT_WITHDRAWN(Source.CONSTRUCTION, "mine.pending = null;", ""),
  OWNER_GETS_A_HELPERS_OVERFLOW(Source.CONSTRUCTION, "counted.exhaustedAHelper()", "false"),
  WOKEN_ONLY_AFTER_THE_SWAP(Source.SNAPSHOT, "snapshot.doom();", ""),
  SLEEPER_IGNORES_DOOM(Source.WAIT_SET, "mustPoll = doomed", "mustPoll = false"),
  SLEEPER_NOT_SWEPT(Source.WAIT_SET, "    sweep();", ""),
  GUARD_NOT_TESTED_AGAIN(Source.UNIVERSAL, "guard.test(before)", "true"),
  BOX_REPLACED_BEFORE_ITS_ANSWER_IS_COPIED(Source.HELPING, "reply.deliver();", ""),
  SERVER_COPIES_ONLY_ITS_OWN_ANSWER(
      Source.HELPING,
      "previous.deliver();",
      "if (previous.undelivered instanceof Verdict<?> v && v.request() == request)"
          + " previous.deliver();"),
  SERVER_LOOKS_BEFORE_IT_LOADS(Source.HELPING, "if (request.open) {", "if (true) {"),
  REQUEST_ANSWERED_FROM_A_BARE_VALUE(
      Source.HELPING,
      "replace(box, new Reply<>(box));",
      "Verdict<V> v = request.judge(valueIn(box)); replace(box, new Reply<>(v.next(), v));"),
  WRITERS_DO_NOT_SERVE_REQUESTS(Source.HELPING, "if (isAsked()) {", "if (false) {"),
  REQUEST_STAYS_IN_A_DROPPED_LIST(Source.HELPING, "&& requests() == list", ""),
  MISCOUNTED_DESK_IS_KEPT(Source.HELPING, "desk = null; //", "//"),
  REQUESTER_GETS_A_HELPERS_OVERFLOW(Source.HELPING, "first.exhaustedAHelper()", "false"),
  SLOT_KEPT_AFTER_AN_ERROR(Source.HANDLES, "loser.occupant = null;", ""),
  /** Every cell becomes "read, compare, CAS, retry". */
  CELLS_ARE_CAS_LOOPS(Source.HELPING, "i < ATTEMPTS; i++", "i >= 0; "),
  // These three cost only speed, and it is the model of many cores that finds them.
  TURNS_DO_NOT_QUEUE(Source.TURNS, "lastBooked = now + wait;", ""),
  CELLS_ASK_FOR_HELP_EARLY(Source.HELPING, "i < ATTEMPTS", "i < 3"),
  NO_BATCHES(Source.BATCH, "mine.pending.edit() != null", "false"),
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
    FAST_PATH("universal/src/main/java/io/gcas/universal/FastPath.java"),
    SNAPSHOT("universal/src/main/java/io/gcas/universal/Snapshot.java"),
    BATCH("universal/src/main/java/io/gcas/universal/Batch.java"),
    WAIT_SET("universal/src/main/java/io/gcas/universal/WaitSet.java"),
    TURNS("universal/src/main/java/io/gcas/universal/Turns.java"),
    HELPING("gcas-api/src/main/java/io/gcas/api/internal/HelpingCell.java"),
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
    String text = Files.readString(original);
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).as("%s still applies to %s", this, original).containsOnlyOnce(edits[i]);
      text = text.replace(edits[i], edits[i + 1]);
    }
    Path faulty = Files.writeString(folder.resolve(original.getFileName()), text);
    String[] arguments = {"-proc:none", "-d", folder.toString(), faulty.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    return folder;
  }
}
