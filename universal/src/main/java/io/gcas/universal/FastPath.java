package io.gcas.universal;

import io.gcas.api.Gcas;
import java.util.function.Function;

/**
 * A bounded number of tries at updating the state directly, before Algorithm 1 takes over.
 *
 * <p>Safety and wait-freedom rest on {@link #attempt}, which {@code Universal.update} spells out
 * for the usual case, and on everything here being bounded. The rest changes only speed:
 *
 * <ol>
 *   <li>After a collision, try again at once.
 *   <li>After several, or on meeting an announcement, book a {@linkplain Turns turn} and wait for
 *       it. Glance at the state now and then, and try again if it is standing still.
 *   <li>When the turn comes, announce. Whoever has been running gives way, and books a turn.
 * </ol>
 *
 * <p>So as many threads stay active as the object can serve without collisions. If they all update
 * back to back that is one at a time, at nearly the uncontended rate.
 */
final class FastPath {
  static final int TRIES = 3;

  /** They come at 1/16, 1/8, 1/4 and 1/2 of the wait. Each costs the active thread a cache miss. */
  static final int GLANCES = 4;

  /** A glance takes longer than this only if the system interrupts it. */
  private static final long LONGEST_GLANCE_NANOS = 1_000;

  private FastPath() {}

  /** Applies an operation, of which the caller has lost {@code lost} tries. */
  static <S, R> R perform(
      Universal<S> object, Function<? super S, Transition<S, R>> function, Object kind, int lost) {
    for (int i = lost; i < TRIES && !object.announcesAtOnce(kind); i++) {
      Transition<S, R> transition =
          attempt(object, i == TRIES - 1 ? timed(object, function, kind) : function, true);
      if (transition != null) {
        return transition.response();
      }
    }
    return contend(object, function, kind);
  }

  /**
   * Reading the clock would make a try likelier to lose, so only the last one finds out what is
   * slow.
   */
  private static <S, R> Function<S, Transition<S, R>> timed(
      Universal<S> object, Function<? super S, Transition<S, R>> function, Object kind) {
    return state -> {
      long start = System.nanoTime();
      Transition<S, R> transition = function.apply(state);
      long nanos = System.nanoTime() - start;
      if (SlowKind.isSlow(nanos)) {
        object.construction().noteRun(kind, nanos, false);
      }
      return transition;
    };
  }

  private static <S, R> R contend(
      Universal<S> object, Function<? super S, Transition<S, R>> function, Object kind) {
    Construction<S> construction = object.construction();
    Transition<S, R> transition =
        object.announcesAtOnce(kind) ? null : awaitTurn(object, function, construction.turns);
    if (transition == null && (construction.turns == null || !Caller.isInStaticInitializer())) {
      return construction.perform(new Operation<>(function, kind));
    }
    while (transition == null) { // An initializer must not help or be helped. It is only lock-free.
      transition = attempt(object, function, false);
    }
    return transition.response();
  }

  /** Returns the transition that took effect meanwhile, or null when the turn has come. */
  private static <S, R> Transition<S, R> awaitTurn(
      Universal<S> object, Function<? super S, Transition<S, R>> function, Turns turns) {
    long start = System.nanoTime();
    long wait = turns.book(start);
    for (int halvings = GLANCES; halvings > 0; halvings--) {
      Spin.until(start + (wait >> halvings));
      if (standsStill(object.state)) {
        Transition<S, R> transition = attempt(object, function, true);
        if (transition != null) {
          turns.cancel();
          return transition;
        }
      }
    }
    Spin.until(start + wait);
    return null;
  }

  /**
   * Another core helps only if updates are further apart than the two cache misses that each would
   * then take. The first read here is such a miss, so it tells what one costs on this machine.
   */
  private static boolean standsStill(Gcas<Object> state) {
    long start = System.nanoTime();
    Object seen = state.get();
    long miss = System.nanoTime() - start;
    return Spin.whileHolds(state, seen, Math.min(2 * miss, LONGEST_GLANCE_NANOS));
  }

  /** Tries once. Returns the transition that took effect, or null. */
  private static <S, R> Transition<S, R> attempt(
      Universal<S> object, Function<? super S, Transition<S, R>> function, boolean givesWay) {
    Object seen = object.state.get();
    Snapshot.deliverIfIn(seen);
    if (givesWay && object.mustGiveWay()) {
      return null;
    }
    S before = Snapshot.stateIn(seen);
    // A run that throws or changes nothing is linearized where the state was read.
    Transition<S, R> transition = Operation.call(function, before);
    S after = transition.state();
    return after == before || Snapshot.swap(object.state, seen, Snapshot.bare(after))
        ? transition
        : null;
  }
}
