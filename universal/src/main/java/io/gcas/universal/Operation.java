package io.gcas.universal;

import static io.gcas.api.Comparison.EQUAL;

import io.gcas.api.KeyedGcas;
import io.gcas.api.internal.Throwables;
import java.util.Objects;
import java.util.function.Function;

/**
 * A timestamped operation and the protocol of its response cell, whose key is 2t while operation t
 * is pending and 2t + 1 once it is done. A cell is borrowed before the timestamp is taken, so its
 * key only grows and an operation that is done stays done.
 */
final class Operation<S, R> {
  private final long pendingKey;
  private final KeyedGcas<Outcome> responseCell;

  /** Null once the owner has its response, so that what the function captured can be collected. */
  private volatile Function<? super S, Transition<S, R>> function;

  Operation(
      long time, Function<? super S, Transition<S, R>> function, KeyedGcas<Outcome> responseCell) {
    this.pendingKey = 2 * time;
    this.responseCell = responseCell;
    this.function = function;
  }

  /** Runs a user's function once. */
  static <S, R> Transition<S, R> run(Function<? super S, Transition<S, R>> function, S state) {
    return Objects.requireNonNull(
        function.apply(state),
        "The operation returned null. Return a Transition, whose fields may be null.");
  }

  void markPending() {
    responseCell.set(pendingKey, null);
  }

  boolean isPending() {
    return responseCell.get().key() == pendingKey;
  }

  /** Runs this operation on any thread. What it throws is its response. */
  Outcome applyTo(S state) {
    Function<? super S, Transition<S, R>> toRun = function;
    if (toRun == null) { // It is done, so the state has moved on and this outcome cannot win.
      return new Outcome(this, state, null, null);
    }
    try {
      Transition<S, R> transition = run(toRun, state);
      return new Outcome(this, transition.state(), transition.response(), null);
    } catch (Throwable thrown) {
      return new Outcome(this, state, null, thrown);
    }
  }

  void complete(Outcome outcome) {
    responseCell.compareAndSet(EQUAL, pendingKey, pendingKey + 1, outcome);
  }

  /** Called by the owner, once, when this operation is done. */
  R takeResponse() {
    Outcome outcome = responseCell.get().payload();
    responseCell.set(pendingKey + 1, null); // An idle cell must not keep an old state alive.
    function = null;
    if (outcome.thrown() != null) {
      throw Throwables.rethrow(outcome.thrown());
    }
    @SuppressWarnings("unchecked") // Only applyTo makes outcomes for this operation, from an R.
    R response = (R) outcome.response();
    return response;
  }
}
