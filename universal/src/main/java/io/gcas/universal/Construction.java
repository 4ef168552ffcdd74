package io.gcas.universal;

import static io.gcas.api.Comparison.EQUAL;
import static io.gcas.api.Comparison.GREATER;

import io.gcas.api.FetchAndIncrement;
import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import io.gcas.api.Progress;
import io.gcas.api.internal.Slot;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * Algorithm 1 of <i>Generalized Compare and Swap</i>.
 *
 * <p>An operation takes a timestamp and competes for the {@code announce} cell, where the lowest
 * timestamp wins. Every thread runs whichever operation is announced and tries to install the
 * result in the {@code state} cell, so the oldest operation finishes even if its owner stops.
 * Before anyone replaces a result, they deliver it to its owner's response cell, which is what
 * marks the operation done and keeps it from being applied twice.
 *
 * <pre>
 *   cell           compared by                       holds
 *   announce (A)   key: the timestamp t              the Operation
 *   response (R)   key: 2t while pending, 2t + 1     the Snapshot with the response
 *   state    (S)   identity                          a Snapshot, or a bare state
 * </pre>
 *
 * <p>While nobody runs the algorithm, the fast path stores the user's state bare, as an
 * AtomicReference would. A bare state can recur, but not so as to fool a helper into applying an
 * operation twice. Applying it the first time installs a snapshot, and whoever replaces that
 * snapshot, or any later one, sees that the helper is still here and installs another.
 */
final class Construction<S> {
  private final FetchAndIncrement clock;
  private final KeyedGcas<Operation<S, ?>> announce;
  private final Gcas<Object> state;
  private final ResponsePool pool;
  private final Traffic traffic;

  Construction(Gcas<Object> state, Traffic traffic, GcasProvider provider) {
    this.traffic = traffic;
    this.state = state;
    this.clock = provider.newCounter(1);
    this.announce = provider.newKeyedCell(0, null); // Null is the paper's NOOP, which is done.
    this.pool = new ResponsePool(provider);
  }

  /** Runs Algorithm 1 with a borrowed response cell. */
  <R> R perform(Function<? super S, Transition<S, R>> function) {
    Slot<Thread> loan = pool.borrow();
    try {
      traffic.addAnnouncers(1);
      try {
        return doOp(function, pool.cellOf(loan));
      } finally {
        traffic.addAnnouncers(-1);
      }
    } finally {
      loan.occupant = null;
    }
  }

  // The numbers are the lines of the paper's DoOp.
  private <R> R doOp(Function<? super S, Transition<S, R>> function, KeyedGcas<Snapshot> response) {
    long time = clock.getAndIncrement(); // 2
    Operation<S, R> mine = new Operation<>(time, function, response);
    mine.markPending(); // 3
    while (mine.isPending()) { // 4
      Object seen = state.get(); // 5
      Snapshot.deliverIfIn(seen); // 6
      announce.compareAndSet(GREATER, time, time, mine); // 7: the lower timestamp wins
      Keyed<Operation<S, ?>> announced = announce.get(); // 8
      if (isPending(announced)) { // 9, 10
        if (state.get() == seen) { // Not in the paper: saves a run that line 12 would waste.
          Snapshot next = announced.payload().applyTo(Snapshot.stateIn(seen)); // 11
          advance(state, seen, next); // 12: the announced operation is linearized here
        }
      } else { // 13
        announce.compareAndSet(EQUAL, announced.key(), time, mine); // 14
      }
    }
    return mine.takeResponse(); // 15
  }

  /**
   * The fast path's write: tries once to replace {@code seen} without announcing. It must first do
   * line 6, or the operation in {@code seen} would stay pending and be applied again. And it must
   * give way to an announced operation, or that one could starve.
   */
  boolean bypass(Object seen, S next) {
    Snapshot.deliverIfIn(seen);
    if (!traffic.hasAnnouncers()) {
      return advance(state, seen, next);
    }
    return !isPending(announce.get()) && advance(state, seen, new Snapshot(next));
  }

  /** Returns the weaker guarantee of the two kinds of cell in use. */
  Progress progress() {
    return Collections.min(List.of(state.progress(), announce.progress()));
  }

  /** GCAS(=) on the state cell. */
  static boolean advance(Gcas<Object> state, Object seen, Object next) {
    return state.compareAndSet((current, probe) -> current == probe, seen, next);
  }

  private boolean isPending(Keyed<Operation<S, ?>> announced) {
    return announced.payload() != null && announced.payload().isPending();
  }
}
