package io.gcas.conformance.layers.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.gcas.conformance.harness.Catalog;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import io.gcas.conformance.model.Throwables;
import io.gcas.universal.Transition;
import io.gcas.universal.Universal;
import java.util.List;
import java.util.function.UnaryOperator;

/** Tests the universal construction on the provider's cells, on one thread. */
final class UniversalContract {
  private UniversalContract() {}

  static void addTo(Catalog tests) {
    List<Kind> both = Kind.UNIVERSALS;
    tests.add(Rule.UNIVERSAL_SEQUENCE, both, "any state and response", UniversalContract::anything);
    tests.add(Rule.UNIVERSAL_EXCEPTIONS, both, "an operation throws", UniversalContract::throwing);
    tests.add(
        Rule.UNIVERSAL_REENTRY, both, "an operation calls back", UniversalContract::reentrant);
  }

  private static void anything(Context context) {
    List<Object> samples = ReferenceContract.samples();
    for (Object one : samples) {
      for (Object other : samples) {
        Universal<Object> object = context.kind().newUniversal(context.provider(), one);
        assertThat(object.get()).as("the initial state").isSameAs(one);
        Object response = object.apply(state -> new Transition<>(other, state));
        assertThat(response).as("the response of apply").isSameAs(one);
        assertThat(object.getAndUpdate(state -> one)).as("getAndUpdate").isSameAs(other);
        assertThat(object.get()).as("the state after getAndUpdate").isSameAs(one);
        assertThat(object.updateAndGet(state -> other)).as("updateAndGet").isSameAs(other);
      }
    }
  }

  private static void throwing(Context context) {
    for (Throwable thrown : ExceptionContract.throwables()) {
      Universal<Integer> object = context.kind().newUniversal(context.provider(), 1);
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

  private static void reentrant(Context context) {
    Universal<Integer> object = context.kind().newUniversal(context.provider(), 1);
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
