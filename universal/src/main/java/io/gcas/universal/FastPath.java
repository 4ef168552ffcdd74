package io.gcas.universal;

import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import java.util.function.Function;

/**
 * A bounded number of tries at updating the state directly, before Algorithm 1 takes over.
 *
 * <p>Nothing here affects safety or wait-freedom, which rest on {@link Construction#clearToBypass}
 * and on the tries and pauses being bounded.
 */
final class FastPath<S> {
  static final int RETRIES = 6;
  static final int OUTRUN = Integer.getInteger("t.outrun", 256);
  static final long PATIENCE_NANOS = Integer.getInteger("t.patience", 50_000);
  static final long PROBE_NANOS = Integer.getInteger("t.probe", 100);
  static final long STREAM = Integer.getInteger("t.stream", 4);
  static final long TURN_NANOS = Integer.getInteger("t.turn", 15_000);

  private final KeyedGcas<Object> state;
  private final Construction<S> construction;

  FastPath(KeyedGcas<Object> state, Construction<S> construction) {
    this.state = state;
    this.construction = construction;
  }

  /** Tries once. Returns the transition that took effect, or null. */
  <R> Transition<S, R> attempt(Keyed<Object> seen, Function<? super S, Transition<S, R>> function) {
    if (!construction.clearToBypass(seen)) {
      return null;
    }
    S before = Outcome.stateIn(seen);
    // A run that throws or changes nothing is linearized where the state was read.
    Transition<S, R> transition = Operation.run(function, before);
    S after = transition.state();
    return after == before || Construction.advance(state, seen, after) ? transition : null;
  }

  /** Finishes an operation whose try on {@code seen} failed. */
  <R> R retry(Keyed<Object> seen, Function<? super S, Transition<S, R>> function) {
    long start = System.nanoTime();
    for (int i = 0; i < RETRIES; i++) {
      long version = state.get().key();
      if (version - seen.key() > OUTRUN || System.nanoTime() - start > PATIENCE_NANOS) {
        break;
      }
      pause(PROBE_NANOS);
      if (state.get().key() - version >= STREAM) {
        pause(TURN_NANOS);
      }
      seen = state.get();
      Transition<S, R> transition = attempt(seen, function);
      if (transition != null) {
        return transition.response();
      }
    }
    return construction.perform(function);
  }

  private static void pause(long nanos) {
    long start = System.nanoTime();
    for (long spins = nanos; spins > 0 && System.nanoTime() - start < nanos; spins--) {
      Thread.onSpinWait();
    }
  }
}
