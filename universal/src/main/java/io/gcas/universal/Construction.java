package io.gcas.universal;

import static io.gcas.api.Comparison.EQUAL;
import static io.gcas.api.Comparison.GREATER;

import io.gcas.api.FetchAndIncrement;
import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;

/**
 * Algorithm 1 of <i>Generalized Compare and Swap</i>.
 *
 * <p>An operation takes a timestamp and competes for the {@code announce} cell (the paper's A),
 * where the lowest timestamp wins. Every thread runs whichever operation is announced and tries to
 * install the result in the {@code state} cell (S), so the oldest operation finishes even if its
 * owner stops. Before anyone replaces a result, they deliver it to its operation, which is what
 * marks that operation done and keeps it from being applied twice.
 *
 * <p>The fast path stores the user's state bare, and a bare state can recur. So a result only ever
 * replaces a {@link Snapshot}, which cannot: a helper that finds a bare state first wraps it.
 */
final class Construction<S> {
  private static final VarHandle FLAG = Handles.field(MethodHandles.lookup(), "flag", Object.class);

  private final FetchAndIncrement clock;
  private final KeyedGcas<Announcement<S>> announce;
  private final Gcas<Object> state;
  private final Batch<S> batch = new Batch<>();

  /** Null if every update runs Algorithm 1. */
  final Turns turns;

  /**
   * Spares the fast path a look at A while it is null. Each round raises it with a new object, so
   * whoever lowers it has looked at A since the last round did.
   */
  private volatile Object flag = new Object();

  /** Null unless some kind of operation has lately been slow. Only speed depends on it. */
  private volatile SlowKind slow;

  Construction(Gcas<Object> state, GcasProvider provider, Turns turns) {
    this.state = state;
    this.turns = turns;
    this.clock = provider.newCounter(1);
    this.announce = provider.newKeyedCell(0, null); // Null is the paper's NOOP, which is done.
  }

  /** Applies an operation that the calling thread owns. */
  <R> R perform(Operation<S, R> operation) {
    Operation<S, R> counted = operation;
    complete(counted);
    if (counted.exhaustedAHelper()) {
      counted = new Operation<>(operation.function, operation.kind);
      complete(counted);
    }
    Batch.leave(counted);
    return counted.response(); // 15
  }

  private void complete(Operation<S, ?> operation) {
    Announcement<S> mine = new Announcement<>(operation);
    try {
      batch.offer(mine);
      doOp(mine);
    } finally { // Stores, not calls: they must work when the stack has just overflowed.
      mine.pending = null;
      mine.older = null;
    }
  }

  // The numbers are the lines of the paper's DoOp. Line 3 is the making of the announcement.
  private void doOp(Announcement<S> mine) {
    long time = clock.getAndIncrement(); // 2
    while (mine.pending != null) { // 4
      Object seen = state.get(); // 5
      Snapshot.deliverIfIn(seen); // 6
      announce.compareAndSet(GREATER, time, time, mine); // 7: the lower timestamp wins
      flag = new Object();
      Keyed<Announcement<S>> announced = announce.get(); // 8
      Operation<S, ?> operation = pendingIn(announced); // 9
      if (operation == null) { // 10, 13
        announce.compareAndSet(EQUAL, announced.key(), time, mine); // 14
      } else if (seen instanceof Snapshot snapshot) {
        help(announced.payload(), operation, snapshot); // 11, 12
      } else {
        Snapshot.swap(state, seen, new Snapshot(seen));
      }
    }
  }

  private void help(Announcement<S> announced, Operation<S, ?> operation, Snapshot seen) {
    if (!seen.staysIn(state)) {
      return; // Line 12 would fail.
    }
    seen.noteRunner(SlowKind.patience(slow, operation.kind));
    try {
      long start = System.nanoTime();
      Outcome<S> outcome = operation.run(announced, Snapshot.stateIn(seen)); // 11
      long nanos = System.nanoTime() - start;
      List<Outcome<S>> outcomes = batch.extend(outcome, operation, Snapshot.stateIn(seen));
      if (Snapshot.swap(state, seen, Snapshot.after(outcomes))) { // 12: they are linearized here
        noteRun(operation.kind, nanos, true);
      }
    } finally {
      seen.runner = null;
    }
  }

  /** Tells whether an update may go by the fast path without even asking {@link #mustGiveWay}. */
  boolean isClearFor(Object kind) {
    return flag == null && !isSlow(kind);
  }

  /**
   * Tells the fast path, after it has read S, whether an announced operation is pending. If it
   * wrote regardless, that operation could lose line 12 for ever.
   */
  boolean mustGiveWay() {
    Object raised = flag;
    if (raised == null) {
      return false;
    }
    if (pendingIn(announce.get()) != null) {
      return true;
    }
    FLAG.compareAndSet(this, raised, null);
    return false;
  }

  boolean isSlow(Object kind) {
    return SlowKind.covers(slow, kind);
  }

  void noteRun(Object kind, long nanos, boolean counted) {
    SlowKind before = slow;
    if (SlowKind.isSlow(nanos) || SlowKind.covers(before, kind)) {
      slow = SlowKind.after(before, kind, nanos, counted);
    }
  }

  private Operation<S, ?> pendingIn(Keyed<Announcement<S>> announced) {
    return announced.payload() != null ? announced.payload().pending : null;
  }
}
