package io.gcas.universal;

import io.gcas.api.Gcas;
import io.gcas.universal.Backlog.Link;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;

/**
 * The paper's value of S: a state, and the outcomes of the operations that led to it. A snapshot is
 * installed at most once, so comparing identities stands in for comparing every field. Whatever the
 * state cell holds is a <i>box</i>: either a snapshot, or a <i>bare</i> state, which is the user's
 * own object.
 *
 * <p>Waiters sleep on a snapshot, and whoever replaces it must wake them. That thread may stop for
 * good at any step, so it works in three steps that others can finish. It <i>ends</i> the snapshot
 * by naming its successor, it wakes the waiters, and it installs the successor. So the state never
 * changes before the wake-up has begun, and a waiter that wakes early installs the successor
 * itself.
 *
 * <p>While a listener wants every state, each successor is a snapshot too, and carries on that
 * listener's {@link Backlog}.
 */
final class Snapshot {
  private static final VarHandle SUCCESSOR =
      Handles.field(MethodHandles.lookup(), "successor", Object.class);
  private static final VarHandle WAITERS =
      Handles.field(MethodHandles.lookup(), "waiters", WaitList.class);

  private static final VarHandle LINKS =
      Handles.field(MethodHandles.lookup(), "links", Link[].class);

  private final Object state;

  /** The outcomes, or null once they are delivered, so that the cell keeps no response alive. */
  private volatile List<? extends Outcome<?>> undelivered;

  /**
   * The box that replaces this snapshot, or null until the snapshot has ended. The field points to
   * this snapshot in two cases: the successor is the null state, or it has been installed. The
   * second keeps an old snapshot from retaining later ones.
   */
  private volatile Object successor;

  /** The waiters, or null until the first one comes. It is set once. */
  private volatile WaitList waiters;

  /** The newest link of each backlog, or null if there is none. An array is never changed. */
  private volatile Link[] links;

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

  /**
   * Returns the box for a plain write, which is nearly always the bare state. A state that is
   * itself a snapshot is wrapped. That happens if a provider builds its cells on {@link Universal}.
   */
  static Object boxFor(Object state) {
    return state instanceof Snapshot ? new Snapshot(state) : state;
  }

  /** Returns the user's state in a box. */
  // A state cell holds only states of its own object's type S, which the box's type cannot say.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <S> S valueIn(Object box) {
    return (S) (box instanceof Snapshot snapshot ? snapshot.state : box);
  }

  /** Delivers the outcomes in a box, if any (line 6). This must precede any {@link #swap} of it. */
  static void deliverIfIn(Object box) {
    if (box instanceof Snapshot snapshot) {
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
    outcome.of().deliver(outcome);
  }

  /**
   * Ends a try, and tells whether it took effect. A try that changes nothing is linearized where it
   * read {@code seen}. The caller must give way as for {@link #store}.
   */
  static boolean commit(Gcas<Object> cell, Object seen, Object after) {
    return after == valueIn(seen) || store(cell, seen, after);
  }

  /**
   * Replaces a box with a bare state. The caller must have read {@code seen} from the cell, and
   * after that found no announced operation to give way to. Only a static initializer does not.
   */
  static boolean store(Gcas<Object> cell, Object seen, Object state) {
    deliverIfIn(seen);
    return swap(cell, seen, boxFor(state));
  }

  /**
   * Replaces the box {@code seen} with {@code next}, and tells whether this call won. If {@code
   * seen} is a snapshot, it has left the cell when this returns, whoever won.
   */
  static boolean swap(Gcas<Object> cell, Object seen, Object next) {
    if (!(seen instanceof Snapshot snapshot)) {
      return swapBare(cell, seen, next);
    }
    boolean won = SUCCESSOR.compareAndSet(snapshot, null, next != null ? next : snapshot);
    snapshot.installSuccessor(cell);
    return won;
  }

  private void installSuccessor(Gcas<Object> cell) {
    Object next = successor;
    if (cell.get() == this) {
      WaitList list = waiters;
      if (list != null) {
        list.wakeSome();
      }
      Object box = withLinks(next != this ? next : null);
      swapBare(cell, this, box); // The winner's update is linearized here.
      SUCCESSOR.setRelease(this, this);
    }
  }

  /** Carries the open backlogs on to the successor. Racing installers keep the first links made. */
  private Object withLinks(Object next) {
    Link[] mine = links;
    Link[] carried = mine != null ? Backlog.extend(mine, valueIn(next)) : null;
    if (carried == null) {
      return next;
    }
    Snapshot snapshot = next instanceof Snapshot given ? given : new Snapshot(next);
    LINKS.compareAndSet(snapshot, null, carried);
    return snapshot;
  }

  /** Returns the links in a box, or null. */
  static Link[] linksIn(Object box) {
    return box instanceof Snapshot snapshot ? snapshot.links : null;
  }

  /**
   * Tries to start a backlog at the current state. After a failure the backlog must be closed,
   * since some installers may have seen it. After a success they all do, because they end the
   * snapshot before they read its links.
   */
  static boolean start(Gcas<Object> cell, Backlog backlog) {
    Object seen = cell.get();
    if (!(seen instanceof Snapshot snapshot)) {
      Snapshot wrapped = new Snapshot(seen);
      wrapped.links = backlog.addTo(null, seen);
      return swapBare(cell, seen, wrapped);
    }
    Link[] others = snapshot.links;
    boolean isAdded = LINKS.compareAndSet(snapshot, others, backlog.addTo(others, snapshot.state));
    if (snapshot.hasEnded()) {
      snapshot.installSuccessor(cell);
      return false;
    }
    return isAdded;
  }

  /** Replaces a box and wakes nobody. This suffices for {@link #swap} if {@code seen} is bare. */
  static boolean swapBare(Gcas<Object> cell, Object seen, Object next) {
    return cell.compareAndSet((current, probe) -> current == probe, seen, next);
  }

  /** Returns a snapshot to wait on, wrapping a bare state, or null if that state has gone. */
  static Snapshot wrap(Gcas<Object> cell, Object seen) {
    if (seen instanceof Snapshot snapshot) {
      return snapshot;
    }
    Snapshot wrapped = new Snapshot(seen);
    return swapBare(cell, seen, wrapped) ? wrapped : null;
  }

  boolean hasEnded() {
    return successor != null;
  }

  boolean hasWaiters() {
    WaitList list = waiters;
    return list != null && !list.isEmpty();
  }

  /** Adds a waiter. The waiter may sleep only if it then finds that the snapshot has not ended. */
  void join(Roster.Node<Thread> node) {
    if (waiters == null) {
      WAITERS.compareAndSet(this, null, new WaitList());
    }
    waiters.ofMyKind().add(node);
  }

  /**
   * Lets a waiter leave after it has marked its node. If the snapshot has ended, the waiter passes
   * the wake-up on and installs the successor.
   */
  void leave(Gcas<Object> cell) {
    if (hasEnded()) {
      waiters.passOn(); // This comes first, because a provider's cell may throw.
      installSuccessor(cell);
    } else {
      waiters.ofMyKind().countLeaver();
    }
  }
}
