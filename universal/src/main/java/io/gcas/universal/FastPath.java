package io.gcas.universal;

import io.gcas.api.Gcas;
import java.util.function.Function;

/**
 * A bounded number of tries at updating the state directly, before Algorithm 1 takes over.
 *
 * <p>Safety and wait-freedom rest on {@link Construction#bypass}, which {@code Universal.update}
 * spells out for the usual case, and on everything here being bounded. The rest is policy, which
 * changes only speed:
 *
 * <ul>
 *   <li>After a chance collision, try again at once.
 *   <li>After losing again to a thread that updates back to back, or where operations are slow,
 *       announce. Another try would probably be lost too.
 *   <li>After giving way to an announcement, let its owner have a turn, and then announce.
 * </ul>
 *
 * <p>So threads that all update back to back take turns, each at nearly the uncontended rate,
 * instead of passing a cache line to and fro.
 */
final class FastPath<S> {
  static final int RETRIES = 6;

  /** An operation this slow is not worth trying twice. Far above what an announcement costs. */
  private static final long SLOW_NANOS = 25_000;

  private final Gcas<Object> state;
  private final Construction<S> construction;
  private final Traffic traffic;
  private final Backoff backoff;

  /** Whether the last announced operation was slow. First tries are too frequent to time. */
  private volatile boolean slowLately;

  FastPath(Gcas<Object> state, Traffic traffic, Construction<S> construction) {
    this.state = state;
    this.traffic = traffic;
    this.construction = construction;
    this.backoff = new Backoff(state, traffic);
  }

  <R> R perform(Function<? super S, Transition<S, R>> function) {
    Transition<S, R> transition = attempt(function);
    return transition != null ? transition.response() : retry(function);
  }

  /** Tries once. Returns the transition that took effect, or null. */
  private <R> Transition<S, R> attempt(Function<? super S, Transition<S, R>> function) {
    Object seen = state.get();
    S before = Snapshot.stateIn(seen);
    // A run that throws or changes nothing is linearized where the state was read.
    Transition<S, R> transition = Operation.run(function, before);
    S after = transition.state();
    traffic.noteWrite();
    return after == before || construction.bypass(seen, after) ? transition : null;
  }

  /** Finishes an operation whose first try failed. */
  <R> R retry(Function<? super S, Transition<S, R>> function) {
    for (int i = 0; i < RETRIES; i++) {
      if (shouldAnnounce(i)) {
        break;
      }
      long start = System.nanoTime();
      Transition<S, R> transition = attempt(function);
      if (transition != null) {
        return transition.response();
      }
      if (System.nanoTime() - start > SLOW_NANOS) {
        break;
      }
    }
    long start = System.nanoTime();
    R response = construction.perform(function);
    slowLately = System.nanoTime() - start > SLOW_NANOS;
    return response;
  }

  /** May pause before it answers. */
  private boolean shouldAnnounce(int retriesSoFar) {
    if (traffic.hasAnnouncers()) {
      return backoff.sitOutTurn();
    }
    return slowLately || (retriesSoFar > 0 && backoff.rivalIsStreaming());
  }
}
