package io.gcas.conformance.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.gcas.conformance.cell.CellKind;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.trial.Context;
import io.gcas.conformance.trial.Throwables;
import io.gcas.conformance.trial.Trial;
import io.gcas.universal.Transition;
import io.gcas.universal.Universal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The universal construction on the provider's cells. */
final class UniversalContract {
  private UniversalContract() {}

  static List<Trial> trials() {
    List<Trial> trials = new ArrayList<>();
    for (CellKind kind : CellKind.universals()) {
      trials.add(
          new Trial(
              Rule.UNIVERSAL_SEQUENCE, kind + ": a random walk", c -> ValueContract.walk(c, kind)));
      trials.add(
          new Trial(
              Rule.UNIVERSAL_SEQUENCE, kind + ": any state and response", c -> anything(c, kind)));
      trials.add(
          new Trial(
              Rule.UNIVERSAL_EXCEPTIONS, kind + ": an operation throws", c -> throwing(c, kind)));
      trials.add(
          new Trial(
              Rule.UNIVERSAL_REENTRY, kind + ": an operation calls back", c -> reentrant(c, kind)));
    }
    return trials;
  }

  private static void anything(Context context, CellKind kind) {
    List<Object> samples = ReferenceContract.samples();
    for (Object one : samples) {
      for (Object other : samples) {
        Universal<Object> object = kind.newUniversal(context.provider(), one);
        assertThat(object.get()).as("the initial state").isSameAs(one);
        Object response = object.apply(state -> new Transition<>(other, state));
        assertThat(response).as("the response of apply").isSameAs(one);
        assertThat(object.getAndUpdate(state -> one)).as("getAndUpdate").isSameAs(other);
        assertThat(object.get()).as("the state after getAndUpdate").isSameAs(one);
        assertThat(object.updateAndGet(state -> other)).as("updateAndGet").isSameAs(other);
      }
    }
  }

  private static void throwing(Context context, CellKind kind) {
    for (Throwable thrown : ExceptionContract.throwables()) {
      Universal<Integer> object = kind.newUniversal(context.provider(), 1);
      UnaryOperator<Integer> failing =
          state -> {
            throw Throwables.rethrow(thrown);
          };
      assertThat(catchThrowable(() -> object.updateAndGet(failing)))
          .as("what the caller caught")
          .isSameAs(thrown);
      assertThat(object.updateAndGet(state -> state + 1)).as("the next update of 1").isEqualTo(2);
    }
  }

  private static void reentrant(Context context, CellKind kind) {
    Universal<Integer> object = kind.newUniversal(context.provider(), 1);
    assertThat(object.updateAndGet(state -> state + object.get()))
        .as("an update of 1 that adds get()")
        .isEqualTo(2);

    UnaryOperator<Integer> updatesInside = state -> object.updateAndGet(inner -> inner + 1);
    Throwable thrown = catchThrowable(() -> object.updateAndGet(updatesInside));
    if (thrown != null) {
      assertThat(thrown).as("what a nested update threw").isInstanceOf(IllegalStateException.class);
    }
    object.updateAndGet(state -> -1);
    assertThat(object.get()).as("the state after one more update").isEqualTo(-1);
  }
}
