package io.gcas.conformance.bench.jmh;

import java.util.function.UnaryOperator;

/** A state guarded by {@code synchronized}. */
public final class Monitor<S> {
  private S state;

  public Monitor(S initial) {
    state = initial;
  }

  public synchronized S get() {
    return state;
  }

  public synchronized S updateAndGet(UnaryOperator<S> update) {
    state = update.apply(state);
    return state;
  }
}
