package io.gcas.conformance.layers.stepping;

import io.gcas.api.Progress;
import io.gcas.api.spi.PairBasedProvider;
import io.gcas.conformance.harness.Abort;
import io.gcas.conformance.harness.Catalog;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Status;
import io.gcas.conformance.harness.TestCase.Jvm;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import java.lang.module.ModuleFinder;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The tests that step through calls. An instance stands for some series of schedules. It runs them
 * once on each kind of object, and the test of each rule reads its part of the findings.
 */
public final class SteppingLayer {
  /** The multiple of the usual time limit, since the first test of a kind runs all its series. */
  private static final int TIME_FACTOR = 10;

  private static final String RARE_RACES =
      "no thread can be stopped inside a native or method-handle call, so a rare race there can be missed";
  private static final String NATIVE_LOOPS =
      "each native or method-handle call was taken as one step, so a retry loop inside one would not show";
  private static final String JDK_LOOPS =
      "each call into the JDK's collections or concurrent classes was taken as one step, so a retry loop inside one would not show";

  private final Function<Kind, CallSet> callSets;
  private final Function<Context, Progress> declared;
  private final List<Schedules.Series> series;
  private final Map<Kind, Findings> findings = new EnumMap<>(Kind.class);

  private SteppingLayer(
      Function<Kind, CallSet> callSets,
      Function<Context, Progress> declared,
      List<Schedules.Series> series) {
    this.callSets = callSets;
    this.declared = declared;
    this.series = series;
  }

  public static void addTo(Catalog catalog) {
    Function<Context, Progress> ofKind = context -> context.requireProgress(Progress.BLOCKING);
    Catalog tests = catalog.in(new Jvm("stepped", SteppingLayer::flags, TIME_FACTOR));
    SteppingLayer usual = new SteppingLayer(CallSet::of, ofKind, Schedules.USUAL);
    List<Kind> all = Kind.PRIMITIVES;
    usual.add(tests.fatal(), Rule.PROVIDER, all, "another thread uses other objects at each step");
    usual.add(tests, Rule.NO_TORN_READ, Kind.CELLS, "values are whole at each step");
    usual.add(tests, Rule.NO_SPURIOUS_FAILURE, Kind.CELLS, "no step makes a swap give up");
    usual.add(tests, Rule.WITNESS, Kind.CELLS, "a witness is right at each step");
    all.forEach(
        kind ->
            usual.add(tests, kind.atomicity(), List.of(kind), "forced schedules are linearizable"));
    usual.add(tests, Rule.THROWING_COMPARATOR, List.of(Kind.GCAS), "stopped comparators throw");
    usual.add(tests, Rule.INTERRUPTS, all, "the interrupt status stays through lost races");
    usual.add(tests, Rule.LOCK_FREEDOM, all, "another thread finishes at each step");
    usual.add(tests, Rule.HIDDEN_PROGRESS, all, "another thread writes at every step");

    new SteppingLayer(
            kind -> CallSet.ofDerivedCells(),
            SteppingLayer::equalityProgress,
            List.of(Schedules::inEveryRound))
        .add(
            tests,
            Rule.HIDDEN_PROGRESS,
            List.of(Kind.PAIR),
            "the calls of derived cells meet a write at every step");

    // These flags get calls compiled soon: only C1 runs, and a thread waits for each compilation.
    Jvm compiled =
        new Jvm("compiled", () -> flags("-Xbatch", "-XX:TieredStopAtLevel=1"), TIME_FACTOR);
    new SteppingLayer(CallSet::of, ofKind, List.of(Schedules::withCollections))
        .add(tests.in(compiled), Rule.LIFETIME, all, "a collection at each step of its last call");
  }

  /** Returns the flags with the agent's added, unless this Java lacks java.instrument. */
  private static List<String> flags(String... others) {
    List<String> flags = new ArrayList<>(List.of(others));
    if (ModuleFinder.ofSystem().find("java.instrument").isPresent()) {
      flags.add(Agent.flag());
    }
    return flags;
  }

  /** Returns the provider's protected equalityProgress(), which its keyed cells also declare. */
  private static Progress equalityProgress(Context context) {
    if (!(context.provider() instanceof PairBasedProvider)) {
      throw new Abort(Status.NOT_CLAIMED, "is no PairBasedProvider");
    }
    return Kind.KEYED.progress(context.provider());
  }

  private void add(Catalog tests, Rule rule, List<Kind> kinds, String what) {
    tests.add(rule, kinds, what, context -> judge(context, rule));
  }

  private void judge(Context context, Rule rule) throws InterruptedException {
    Kind kind = context.kind();
    if (!findings.containsKey(kind) && SteppedThread.obstacle == null) {
      findings.put(
          kind, Schedules.run(context, callSets.apply(kind), declared.apply(context), series));
    }
    Findings found = findings.get(kind);
    if (found != null && found.faults.containsKey(rule)) {
      throw new AssertionError(found.faults.get(rule));
    }
    if (found == null || SteppedThread.obstacle != null) {
      throw new Abort(Status.NOT_RUN_HERE, SteppedThread.obstacle);
    }
    if (rule == Rule.THROWING_COMPARATOR && !found.haveThrown) {
      throw found.faults.isEmpty()
          ? new Abort(Status.DID_NOT_RUN, "no two calls overlapped; repeat on an idle machine")
          : new Abort(Status.SKIPPED, "skipped, since another rule is broken");
    }
    boolean isAboutProgress = rule == Rule.LOCK_FREEDOM || rule == Rule.HIDDEN_PROGRESS;
    if (isAboutProgress && found.declared == Progress.BLOCKING) {
      throw new Abort(Status.NOT_CLAIMED, "declares " + found.declared);
    }
    // A counter may well be a method reference to one atomic instruction.
    if (found.stops == 0 && kind != Kind.COUNTER) {
      throw new Abort(Status.NOT_RUN_HERE, kind + " takes no step that the kit can see");
    }
    context.note(!found.isCutShort, "%,d executions with %,d stops", found.executions, found.stops);

    boolean isNative = found.accesses.contains(Step.Access.NATIVE);
    boolean claimsNoLoop = rule == Rule.HIDDEN_PROGRESS && found.declared == Progress.WAIT_FREE;
    if (isNative && (claimsNoLoop || rule == kind.atomicity())) {
      context.noteLimit(claimsNoLoop ? NATIVE_LOOPS : RARE_RACES);
    }
    if (claimsNoLoop && found.accesses.contains(Step.Access.JDK)) {
      context.noteLimit(JDK_LOOPS);
    }
  }
}
