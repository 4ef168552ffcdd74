package io.gcas.universal;

import io.gcas.api.Keyed;

/**
 * One run of an announced operation: the next state, and the response or what was thrown. Users
 * never see one, so a payload of the state cell that is not an outcome is a bare state.
 */
record Outcome(Operation<?, ?> operation, Object state, Object response, Throwable thrown) {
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
