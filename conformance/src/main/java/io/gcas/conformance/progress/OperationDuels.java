package io.gcas.conformance.progress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.gcas.api.Progress;
import io.gcas.conformance.cell.CellKind;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.trial.Context;
import io.gcas.conformance.trial.Trial;
import io.gcas.universal.Universal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Sets a {@link Rival} on an operation of a universal object. */
final class OperationDuels {
  /** What the victim adds. The rival adds 1, so the sum tells whose updates counted how often. */
  private static final int VICTIMS_SHARE = 1_000;

  private OperationDuels() {}

  static List<Trial> trials() {
    List<Trial> trials = new ArrayList<>();
    for (CellKind kind : CellKind.universals()) {
      trials.add(
          new Trial(
              Rule.UNIVERSAL_PROGRESS,
              kind + ": an operation that is always overtaken returns",
              context -> overtaken(context, kind)));
      trials.add(
          new Trial(
              Rule.UNIVERSAL_EXCEPTIONS,
              kind + ": an operation throws on a helper's thread",
              context -> throwsOnHelper(context, kind)));
    }
    return trials;
  }

  private static void overtaken(Context context, CellKind kind) {
    Universal<Integer> object = kind.newUniversal(context.provider(), 0);
    ProgressLayer.requireClaim(object.progress(), Progress.LOCK_FREE);
    Rival rival = new Rival(() -> object.updateAndGet(sum -> sum + 1));
    object.updateAndGet(
        sum -> {
          rival.overtake();
          return sum + VICTIMS_SHARE;
        });
    int rounds =
        object.progress() == Progress.WAIT_FREE
            ? rival.boundedRounds("updateAndGet")
            : rival.finishedRounds();
    assertThat(object.get()).as("the sum of all updates").isEqualTo(VICTIMS_SHARE + rounds);
    context.note("overtaken %d times", rounds);
  }

  /** No cell is locked while an operation runs, so this holds whatever the provider declares. */
  private static void throwsOnHelper(Context context, CellKind kind) {
    Universal<Integer> object = kind.newUniversal(context.provider(), 0);
    Rival rival = new Rival(() -> object.updateAndGet(sum -> sum + 1));
    Error error = new Error("thrown by another thread's operation");
    UnaryOperator<Integer> operation =
        sum -> {
          if (rival.isHelper()) {
            throw error;
          }
          rival.overtake();
          return sum + VICTIMS_SHARE;
        };
    Throwable caught = catchThrowable(() -> object.updateAndGet(operation));
    int rounds = rival.finishedRounds();
    assertThat(caught).as("what the owner caught").isSameAs(error);
    assertThat(object.get()).as("the sum of the rival's updates").isEqualTo(rounds);
  }
}
