package io.gcas.universal;

import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A copy-on-write update, as an operation whose two halves a {@link Batch} can tell apart. */
record Edit<S, R>(UnaryOperator<S> copy, Function<? super S, ? extends R> update)
    implements Function<S, Transition<S, R>> {
  @Override
  public Transition<S, R> apply(S published) {
    return applyInPlace(copyOf(published, copy));
  }

  Transition<S, R> applyInPlace(S mine) {
    return new Transition<>(mine, update.apply(mine));
  }

  static <S> S copyOf(S original, UnaryOperator<S> copy) {
    S result = copy.apply(original);
    if (result == null || result == original) {
      throw new IllegalArgumentException(
          "The copy function returned "
              + (result == null ? "null" : "its argument")
              + ". It must return a new object, as a copy constructor such as TreeMap::new does.");
    }
    return result;
  }
}
