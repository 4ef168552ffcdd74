package io.gcas.universal;

import static io.gcas.api.Comparison.EQUAL;
import static io.gcas.api.Comparison.LESS;

import io.gcas.api.KeyedGcas;
import java.util.Objects;
import java.util.function.Function;

/**
 * A timestamped operation and the protocol of its response cell, whose key is 2t while operation t
 * is pending and 2t + 1 once it is done. A cell is borrowed before the timestamp is taken and every
 * write is conditional, so its key only grows and an operation that is done stays done.
 */
final class Operation<S, R> {
  private final long pendingKey;
  private final KeyedGcas<Snapshot> responseCell;

  /** Null once the owner has its response, so that what the function captured can be collected. */
  private volatile Function<? super S, Transition<S, R>> function;

  Operation(
      long time, Function<? super S, Transition<S, R>> function, KeyedGcas<Snapshot> responseCell) {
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
    responseCell.compareAndSet(LESS, pendingKey, pendingKey, null);
  }

  boolean isPending() {
    return responseCell.get().key() == pendingKey;
  }

  /** Runs this operation on any thread. What it throws is its response. */
  Snapshot applyTo(S state) {
    Function<? super S, Transition<S, R>> toRun = function;
    if (toRun == null) { // It is done, so the state has moved on and this snapshot cannot win.
      return new Snapshot(state);
    }
    try {
      Transition<S, R> transition = run(toRun, state);
      return new Snapshot(transition.state(), this, transition.response(), false);
    } catch (Throwable thrown) {
      return new Snapshot(state, this, thrown, true);
    }
  }

  void complete(Snapshot snapshot) {
    responseCell.compareAndSet(EQUAL, pendingKey, pendingKey + 1, snapshot);
  }

  /** Called by the owner, once, when this operation is done. Drops what the user supplied. */
  R takeResponse() {
    Snapshot snapshot = responseCell.get().payload();
    responseCell.compareAndSet(EQUAL, pendingKey + 1, pendingKey + 1, null);
    function = null;
    @SuppressWarnings("unchecked") // Only applyTo makes snapshots for this operation, from an R.
    R response = (R) snapshot.take();
    return response;
  }
}
