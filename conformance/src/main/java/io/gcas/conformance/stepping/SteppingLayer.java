package io.gcas.conformance.stepping;

import io.gcas.api.Progress;
import io.gcas.conformance.cell.CellKind;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.spec.Verdict;
import io.gcas.conformance.trial.Context;
import io.gcas.conformance.trial.Skip;
import io.gcas.conformance.trial.Trial;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The duels on each kind of object are played once, and each rule reads its part of the result. */
public final class SteppingLayer {
  /** In the note of a wait-free object that makes any, and from there in the report. */
  public static final String NATIVE_CALLS =
      "each native or method-handle call was taken as one step, so a retry loop inside one would not show";

  private static final String COMPILED = "compiled";

  private static final List<Duels.Series> ALL =
      List.of(
          Duels::besideNeighbours,
          Duels::atEachStep,
          Duels::inEveryRound,
          Duels::atRandom,
          Duels::withBursts,
          Duels::inVeryManyRounds,
          Duels::whileInterrupted);

  private final Map<String, Findings> played = new HashMap<>();
  private final List<Trial> trials = new ArrayList<>();

  private SteppingLayer() {}

  public static List<Trial> trials() {
    List<Repertoire<?>> cells = new ArrayList<>();
    CellKind.cells().forEach(kind -> cells.add(new CellRepertoire(kind)));
    Repertoire<?> counter = new CounterRepertoire("counter");
    List<Repertoire<?>> objects = new ArrayList<>(cells);
    objects.add(counter);

    SteppingLayer layer = new SteppingLayer();
    layer.add(Rule.PROVIDER, objects, "a rival uses other objects at each step", ALL);
    layer.trials.replaceAll(Trial::spoiling);
    layer.add(Rule.NO_TORN_READ, cells, "values are whole at each step", ALL);
    layer.add(Rule.NO_SPURIOUS_FAILURE, cells, "no step makes a swap give up", ALL);
    layer.add(Rule.WITNESS, cells, "a witness is right at each step", ALL);
    layer.add(Rule.ATOMICITY, cells, "forced schedules are linearizable", ALL);
    layer.add(Rule.COUNTER_ATOMICITY, List.of(counter), "forced schedules are linearizable", ALL);
    layer.add(Rule.INTERRUPTS, objects, "the interrupt status stays through lost races", ALL);
    layer.add(Rule.LOCK_FREEDOM, objects, "a rival finishes at each step", ALL);
    layer.add(Rule.HIDDEN_PROGRESS, objects, "a rival writes at every step", ALL);
    layer.add(
        Rule.HIDDEN_PROGRESS,
        List.of(new EqualityRepertoire()),
        "a rival writes at every step",
        List.of(Duels::inEveryRound));
    layer.add(
        Rule.LIFETIME,
        objects,
        "a collection at each step of its last call",
        List.of(Duels::withCollections));
    layer.trials.replaceAll(trial -> trial.rule() == Rule.LIFETIME ? trial.inJvm(COMPILED) : trial);
    return layer.trials;
  }

  /** Where code must have been compiled, a thread waits for the quicker compiler. */
  public static List<String> jvmArgs(String jvm) throws IOException {
    List<String> flags = new ArrayList<>();
    if (ModuleFinder.ofSystem().find("java.instrument").isPresent()) {
      flags.add(Agent.flag());
    }
    if (jvm.equals(COMPILED)) {
      flags.addAll(List.of("-Xbatch", "-XX:TieredStopAtLevel=1"));
    }
    return flags;
  }

  private void add(Rule rule, List<Repertoire<?>> objects, String what, List<Duels.Series> series) {
    for (Repertoire<?> object : objects) {
      String name = object.name() + ": " + what;
      trials.add(new Trial(rule, name, context -> judge(context, rule, object, series)));
    }
  }

  private void judge(Context context, Rule rule, Repertoire<?> object, List<Duels.Series> series)
      throws InterruptedException {
    if (!played.containsKey(object.name()) && Victim.obstacle == null) {
      played.put(object.name(), Duels.play(context, object, series));
    }
    Findings findings = played.get(object.name());
    if (findings != null && findings.faults().containsKey(rule)) {
      throw new AssertionError(findings.faults().get(rule));
    }
    if (findings == null || Victim.obstacle != null) {
      throw new Skip(Verdict.NOT_RUN_HERE, Victim.obstacle);
    }
    boolean isAboutProgress = rule == Rule.LOCK_FREEDOM || rule == Rule.HIDDEN_PROGRESS;
    if (isAboutProgress && findings.claim() == Progress.BLOCKING) {
      throw new Skip(Verdict.NOT_CLAIMED, "declares " + findings.claim());
    }
    // A counter may well be a method reference to one atomic instruction.
    if (findings.stops() == 0 && object instanceof CellRepertoire) {
      throw new Skip(Verdict.NOT_RUN_HERE, object.name() + " takes no step that the kit can see");
    }
    boolean mayHideALoop =
        rule == Rule.HIDDEN_PROGRESS
            && findings.claim() == Progress.WAIT_FREE
            && findings.sawNativeCalls();
    context.note(
        !findings.cutShort(),
        "%,d duels with %,d stops%s",
        findings.duels(),
        findings.stops(),
        mayHideALoop ? "; " + NATIVE_CALLS : "");
  }
}
