package io.gcas.conformance.stepping;

import io.gcas.api.GcasProvider;
import io.gcas.api.LongPair;
import io.gcas.api.Progress;
import io.gcas.api.spi.PairBasedProvider;
import io.gcas.conformance.cell.CellKind;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.spec.Verdict;
import io.gcas.conformance.trial.Context;
import io.gcas.conformance.trial.Skip;
import io.gcas.conformance.trial.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Which object is stepped, and against which claim. */
public final class SteppingLayer {
  /** In the note of a trial that met any, and from there in the report. */
  public static final String NATIVE_CALLS =
      "each native or method-handle call was taken as one step, so a lock or a loop inside one would not show";

  private SteppingLayer() {}

  public static List<Trial> trials() {
    List<Trial> trials = new ArrayList<>();
    trials.add(trial(Duel.EQUALITY, SteppingLayer::equalityProgress));
    for (CellKind kind : CellKind.cells()) {
      trials.add(
          trial(
              kind.toString(), provider -> kind.newCell(provider, new LongPair(0, 0)).progress()));
    }
    trials.add(trial(Duel.COUNTER, provider -> provider.newKeyedCell(0, null).progress()));
    return trials;
  }

  /** The method is protected, but its answer becomes the progress of the derived cells. */
  private static Progress equalityProgress(GcasProvider provider) {
    if (!(provider instanceof PairBasedProvider)) {
      throw new Skip(Verdict.NOT_CLAIMED, "is no PairBasedProvider");
    }
    return provider.newKeyedCell(0, null).progress();
  }

  private static Trial trial(String group, Function<GcasProvider, Progress> claim) {
    return new Trial(
        Rule.HIDDEN_PROGRESS,
        group + ": a rival writes at every step",
        context -> step(context, group, claim.apply(context.provider())));
  }

  private static void step(Context context, String group, Progress declared) throws Exception {
    if (declared == Progress.BLOCKING) {
      throw new Skip(Verdict.NOT_CLAIMED, "declares " + declared);
    }
    if (ModuleLayer.boot().findModule("jdk.jdi").isEmpty()) {
      throw new Skip(
          Verdict.DID_NOT_RUN, "this Java lacks the module jdk.jdi; run the kit on a JDK");
    }
    Referee.judge(context, group, declared);
  }
}
