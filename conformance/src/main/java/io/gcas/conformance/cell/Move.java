package io.gcas.conformance.cell;

import io.gcas.api.LongPair;
import io.gcas.universal.Transition;

/** A call as data: it can be made on a real object, and on the sequential model. */
public interface Move<T> {
  /** Makes this call on a real object, and returns the response. */
  Object makeOn(T object);

  /** Returns what this call does to an object that holds {@code current}. */
  Transition<LongPair, Object> model(LongPair current);
}
