package io.gcas.conformance.bench.jmh;

import java.util.function.UnaryOperator;

/** A state guarded by {@code synchronized}. */
final class Monitor<S> {
  private S state;

  Monitor(S initial) {
    state = initial;
  }

  synchronized S get() {
    return state;
  }

  synchronized S updateAndGet(UnaryOperator<S> update) {
    state = update.apply(state);
    return state;
  }
}
