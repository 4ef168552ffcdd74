package io.gcas.universal;

import io.gcas.api.internal.Throwables;

/**
 * The paper's value of S: a state, and the operation that led to it with its response. A snapshot
 * is installed at most once, so comparing identities stands in for comparing all four fields.
 *
 * <p>Users never see one, so whatever else the state cell holds is a bare state.
 */
final class Snapshot {
  private final Object state;

  /** Null if nobody is owed a response. */
  private final Operation<?, ?> operation;

  private final boolean threw;

  /** Cleared when taken, because a snapshot stays in the state cell until the next change. */
  private volatile Object response;

  Snapshot(Object state) {
    this.state = state;
    this.operation = null;
    this.threw = false;
  }

  Snapshot(Object state, Operation<?, ?> operation, Object response, boolean threw) {
    this.state = state;
    this.operation = operation;
    this.response = response;
    this.threw = threw;
  }

  /** Returns the user's state in a value of the state cell. */
  // A state cell holds only states of its own object's type S, which the value's type cannot say.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <S> S stateIn(Object value) {
    return (S) (value instanceof Snapshot snapshot ? snapshot.state : value);
  }

  /** Hands a snapshot to the owner of its operation, which marks that operation done. */
  static void deliverIfIn(Object value) {
    if (value instanceof Snapshot snapshot && snapshot.operation != null) {
      snapshot.operation.complete(snapshot);
    }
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
}
