package io.gcas.universal;

import io.gcas.api.Gcas;
import java.util.List;

/**
 * The paper's value of S: a state, and the outcomes of the operations that led to it. A snapshot is
 * installed at most once, so comparing identities stands in for comparing every field. Whatever
 * else the state cell holds is a bare state.
 */
final class Snapshot extends WaitSet {
  private final Object state;

  /** Null once delivered, so that the cell keeps no response alive. */
  private volatile List<? extends Outcome<?>> undelivered;

  /** A thread that is running an operation on this state, or null. The last to start wins. */
  volatile Thread runner;

  /** The time until which that run is worth waiting for. */
  private volatile long due;

  Snapshot(Object state) {
    this.state = state;
  }

  private Snapshot(Object state, List<? extends Outcome<?>> outcomes) {
    this.state = state;
    this.undelivered = outcomes;
  }

  static Snapshot after(List<? extends Outcome<?>> outcomes) {
    return new Snapshot(outcomes.get(outcomes.size() - 1).state(), outcomes);
  }

  /** Returns what the cell is to hold for a state. A provider may store our snapshots in us. */
  static Object bare(Object state) {
    return state instanceof Snapshot ? new Snapshot(state) : state;
  }

  /** Returns the user's state in a value of the state cell. */
  // A state cell holds only states of its own object's type S, which the value's type cannot say.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <S> S stateIn(Object value) {
    return (S) (value instanceof Snapshot snapshot ? snapshot.state : value);
  }

  /** Line 6, which must come before any {@link #swap} of that value. */
  static void deliverIfIn(Object value) {
    if (value instanceof Snapshot snapshot) {
      List<? extends Outcome<?>> outcomes = snapshot.undelivered;
      if (outcomes != null) {
        for (Outcome<?> outcome : outcomes) {
          deliver(outcome);
        }
        snapshot.undelivered = null;
      }
    }
  }

  private static <S> void deliver(Outcome<S> outcome) {
    outcome.of().complete(outcome);
  }

  /** GCAS(=) on the state cell. Wakes whoever sleeps on the value that it replaces. */
  static boolean swap(Gcas<Object> cell, Object seen, Object next) {
    if (!(seen instanceof Snapshot snapshot)) {
      return swapBare(cell, seen, next);
    }
    snapshot.doom();
    boolean swapped = swapBare(cell, seen, next);
    snapshot.wake();
    return swapped;
  }

  /** Acts as {@link #swap} where {@code seen} is known to be bare. */
  static boolean swapBare(Gcas<Object> cell, Object seen, Object next) {
    return cell.compareAndSet((current, probe) -> current == probe, seen, next);
  }

  /** Notes that this thread starts a run on this state, and for how long others should wait. */
  void noteRunner(long patience) {
    due = System.nanoTime() + patience;
    runner = Thread.currentThread();
  }

  /**
   * Tells whether this snapshot is still current. If another thread is at work on it, first gives
   * that run its time: to repeat a slow run gains nothing, and to overtake it wastes it.
   */
  boolean staysIn(Gcas<Object> cell) {
    Thread other = runner;
    if (Thread.currentThread().equals(other)) {
      throw new IllegalStateException(
          "An operation updated its own Universal. Operations may run many times and on other"
              + " threads, so return the whole change as one new state.");
    }
    return Spin.whileHolds(cell, this, other == null ? 0 : due - System.nanoTime());
  }
}
