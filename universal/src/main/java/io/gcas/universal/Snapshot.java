package io.gcas.universal;

import io.gcas.api.Gcas;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * The paper's value of S: a state, and the outcomes of the operations that led to it. A snapshot is
 * installed at most once, so comparing identities stands in for comparing every field. Whatever
 * else the state cell holds is a bare state.
 */
final class Snapshot {
  private final Object state;

  /** Null once delivered, so that the cell keeps no response alive. */
  private volatile List<? extends Outcome<?>> undelivered;

  /** The first thread in the {@link WaitQueue}, if it waits for this snapshot to be replaced. */
  volatile Thread watcher;

  /** Set before any attempt to replace it. The watcher can then no longer count on a wake-up. */
  volatile boolean expiring;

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

  /**
   * GCAS(=) on the state cell. This thread may stop for good just after the swap, so it warns a
   * watcher first. The watcher names itself before it reads the warning, so one sees the other.
   */
  static boolean swap(Gcas<Object> cell, Object seen, Object next) {
    if (!(seen instanceof Snapshot snapshot)) {
      return swapBare(cell, seen, next);
    }
    snapshot.expiring = true;
    LockSupport.unpark(snapshot.watcher); // It now polls.
    boolean swapped = swapBare(cell, seen, next);
    LockSupport.unpark(snapshot.watcher); // It need not wait for its next poll.
    return swapped;
  }

  /** Acts as {@link #swap} where {@code seen} is known to be bare. */
  static boolean swapBare(Gcas<Object> cell, Object seen, Object next) {
    return cell.compareAndSet((current, probe) -> current == probe, seen, next);
  }
}
