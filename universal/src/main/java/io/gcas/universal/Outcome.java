package io.gcas.universal;

import io.gcas.api.Keyed;
import io.gcas.api.internal.Throwables;

/**
 * One run of an announced operation: the next state, and the response or what was thrown. Users
 * never see one, so a payload of the state cell that is not an outcome is a bare state.
 */
final class Outcome {
  private final Operation<?, ?> operation;
  private final Object state;
  private final boolean threw;

  /** Cleared when taken, because an outcome stays in the state cell until the next change. */
  private volatile Object response;

  Outcome(Operation<?, ?> operation, Object state, Object response, boolean threw) {
    this.operation = operation;
    this.state = state;
    this.response = response;
    this.threw = threw;
  }

  /** Returns the response, or throws it. For the operation's owner, once. */
  Object take() {
    Object taken = response;
    response = null;
    if (threw) {
      throw Throwables.rethrow((Throwable) taken);
    }
    return taken;
  }

  /** Returns the user's state in a value of the state cell. */
  // A state cell holds only states of its own object's type S, which the payload's type cannot say.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <S> S stateIn(Keyed<Object> value) {
    return (S) (value.payload() instanceof Outcome outcome ? outcome.state : value.payload());
  }

  /** Copies the outcome in a value of the state cell, if there is one, to its owner. */
  static void deliverIfIn(Keyed<Object> value) {
    if (value.payload() instanceof Outcome outcome) {
      outcome.operation.complete(outcome);
    }
  }
}
