package io.gcas.conformance.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.conformance.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import javax.tools.ToolProvider;

/** A seeded fault: edits to one shipped source file, each an exact text and what replaces it. */
enum Fault {
  LINE_6_DROPPED(Source.CONSTRUCTION, "Snapshot.deliverIfIn(seen); // 6", ""),
  LINE_7_REVERSED(
      Source.CONSTRUCTION, "compareAndSet(GREATER,", "compareAndSet(io.gcas.api.Comparison.LESS,"),
  LINE_7_DROPPED(Source.CONSTRUCTION, "announce.compareAndSet(GREATER, time, time, mine);", ""),
  STATE_READ_AFTER_DONE_CHECK(Source.CONSTRUCTION, "// 9, 10", "\nseen = state.get();"),
  NO_DELIVERY_ON_FAST_PATH(Source.CONSTRUCTION, "Snapshot.deliverIfIn(seen);\n    if", "if"),
  FAST_PATH_IGNORES_ANNOUNCEMENT(Source.CONSTRUCTION, "!isPending(announce.get()) &&", ""),
  FAST_PATH_ALWAYS_WRITES_BARE(
      Source.CONSTRUCTION,
      "advance(state, seen, new Snapshot(next))",
      "advance(state, seen, next)"),
  BOX_REPLACED_BEFORE_ITS_ANSWER_IS_COPIED(Source.HELPING, "reply.deliver();", ""),
  SERVER_COPIES_ONLY_ITS_OWN_ANSWER(
      Source.HELPING,
      "previous.deliver();",
      "if (previous.undelivered instanceof Verdict<?> v && v.request() == request)"
          + " previous.deliver();"),
  REQUEST_ANSWERED_FROM_A_BARE_VALUE(
      Source.HELPING,
      "replace(box, new Reply<>(box));",
      "replace(box, reply(request, valueIn(box)));"),
  WRITERS_DO_NOT_SERVE_REQUESTS(Source.HELPING, "if (waiting != 0) {", "if (false) {"),
  /** Every cell becomes "read, compare, CAS, retry". */
  CELLS_ARE_CAS_LOOPS(Source.HELPING, "i < ATTEMPTS", "i < Integer.MAX_VALUE"),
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
    CONSTRUCTION("universal/src/main/java/io/gcas/universal/Construction.java"),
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

  /** Compiles the faulty file into a folder, and returns the library with it in place. */
  Build seed(Path folder) throws IOException {
    Path original = Child.ROOT.resolve(source.path);
    String text = Files.readString(original);
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).as("%s still applies to %s", this, original).containsOnlyOnce(edits[i]);
      text = text.replace(edits[i], edits[i + 1]);
    }
    Path faulty = Files.writeString(folder.resolve(original.getFileName()), text);
    String[] arguments = {"-proc:none", "-d", folder.toString(), faulty.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    return new Build(Optional.of(folder));
  }
}
