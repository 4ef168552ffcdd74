package io.gcas.conformance.model;

import io.gcas.api.PairGcas;

/** An object under test, of any {@link Kind}. */
@FunctionalInterface
public interface TestObject {
  /** Makes the call, and returns its answer. */
  Object answer(Call call);

  /** Makes the call, and returns its answer or else what it threw. */
  default Object answerOrThrown(Call call) {
    try {
      return answer(call);
    } catch (Throwable thrown) {
      return thrown;
    }
  }

  static TestObject of(PairGcas cell) {
    return call -> call.makeOn(cell);
  }
}
