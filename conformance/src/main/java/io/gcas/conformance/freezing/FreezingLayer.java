package io.gcas.conformance.freezing;

import io.gcas.api.Comparison;
import io.gcas.api.FetchAndIncrement;
import io.gcas.api.GcasProvider;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import io.gcas.conformance.cell.Call;
import io.gcas.conformance.cell.CellKind;
import io.gcas.conformance.cell.Exercise;
import io.gcas.conformance.freezing.Freezer.Named;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.spec.Verdict;
import io.gcas.conformance.trial.Context;
import io.gcas.conformance.trial.Skip;
import io.gcas.conformance.trial.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Which objects are frozen in use, and what their rivals call. */
public final class FreezingLayer {
  /** Enough to share one of 64 stripes with the victim, which is as many as libatomic has. */
  private static final int NEIGHBOURS = 256;

  private FreezingLayer() {}

  public static List<Trial> trials() {
    List<Trial> trials = new ArrayList<>();
    for (Rule rule : List.of(Rule.LOCK_FREEDOM, Rule.HIDDEN_PROGRESS)) {
      for (CellKind kind : CellKind.cells()) {
        trials.add(trial(rule, kind.toString(), provider -> cell(kind, provider)));
      }
      trials.add(trial(rule, "counter", FreezingLayer::counter));
    }
    return trials;
  }

  /** Under rule 6.2 the rival calls the victim's object, and under 6.4 others as well. */
  private static Trial trial(Rule rule, String kind, Function<GcasProvider, List<Named>> calls) {
    boolean withOthers = rule == Rule.HIDDEN_PROGRESS;
    String name = kind + ": a frozen thread holds up no " + (withOthers ? "object" : "rival");
    return new Trial(rule, name, c -> freeze(c, Exercise.maker(kind), calls, withOthers))
        .spoiling();
  }

  private static void freeze(
      Context context,
      Exercise.Maker maker,
      Function<GcasProvider, List<Named>> calls,
      boolean withOthers)
      throws InterruptedException {
    Progress declared = maker.progress(context.provider());
    if (declared == Progress.BLOCKING) {
      throw new Skip(Verdict.NOT_CLAIMED, "declares " + declared);
    }
    List<Named> victims = calls.apply(context.provider());
    List<Named> rivals = new ArrayList<>(victims);
    for (int i = 0; withOthers && i < NEIGHBOURS; i++) {
      rivals.add(new Named("a call on another object", maker.make(context.provider(), i)::step));
    }
    new Freezer(victims, rivals).judge(context, declared);
  }

  /** Each method, and each swap when it holds, when it is refused, and by equality. */
  private static List<Named> cell(CellKind kind, GcasProvider provider) {
    LongPair value = new LongPair(1, 1);
    PairGcas cell = kind.newCell(provider, value);
    List<Named> calls = new ArrayList<>();
    for (Call.Method method : kind.methods()) {
      for (Comparison comparison :
          List.of(Comparison.EQUAL, Comparison.LESS_OR_EQUAL, Comparison.LESS)) {
        Call call = new Call(kind, method, comparison, value, value);
        calls.add(new Named(call.toString(), () -> call.makeOn(cell)));
      }
    }
    // A value that changes makes the two lose races to each other.
    calls.add(0, new Named("set(0, 0)", () -> cell.set(0, 0)));
    return calls;
  }

  private static List<Named> counter(GcasProvider provider) {
    FetchAndIncrement counter = provider.newCounter(0);
    return List.of(new Named("getAndIncrement()", counter::getAndIncrement));
  }
}
