package io.gcas.universal;

import static io.gcas.api.Comparison.EQUAL;
import static io.gcas.api.Comparison.GREATER;

import io.gcas.api.FetchAndIncrement;
import io.gcas.api.GcasProvider;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import io.gcas.api.internal.Handles;
import io.gcas.api.internal.Slot;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Function;

/**
 * Algorithm 1 of <i>Generalized Compare and Swap</i>, on cells of two fields.
 *
 * <p>An operation takes a timestamp and competes for the {@code announce} cell, where the lowest
 * timestamp wins. Every thread runs whichever operation is announced and tries to install its
 * outcome in the {@code state} cell, so the oldest operation finishes even if its owner stops.
 * Before anyone replaces an outcome, they deliver it to its owner's response cell, which is what
 * marks the operation done and keeps it from being applied twice.
 *
 * <p>The paper compares up to four fields for equality. Here one key identifies each value:
 *
 * <pre>
 *   cell           key                               payload
 *   announce (A)   the operation's timestamp t       the operation and its response cell
 *   state    (S)   a version, + 1 at each change     an Outcome, or a bare state
 *   response (R)   2t while pending, then 2t + 1     the Outcome
 * </pre>
 *
 * <p>A bare state owes nobody a response: it is the initial one, or {@link FastPath} wrote it.
 */
final class Construction<S> {
  private static final VarHandle ACTIVE =
      Handles.field(MethodHandles.lookup(), "active", int.class);

  private final FetchAndIncrement clock;
  private final KeyedGcas<Operation<S, ?>> announce;
  private final KeyedGcas<Object> state;
  private final ResponsePool pool;

  /** The threads inside {@link #perform}. While it is zero, no announced operation is pending. */
  private volatile int active;

  Construction(KeyedGcas<Object> state, GcasProvider provider) {
    this.state = state;
    this.clock = provider.newCounter(1);
    this.announce = provider.newKeyedCell(0, null); // Null is the paper's NOOP, which is done.
    this.pool = new ResponsePool(provider);
  }

  /** Runs Algorithm 1 with a borrowed response cell. */
  <R> R perform(Function<? super S, Transition<S, R>> function) {
    Slot<Thread> loan = pool.borrow();
    try {
      ACTIVE.getAndAdd(this, 1);
      try {
        return doOp(function, pool.cellOf(loan));
      } finally {
        ACTIVE.getAndAdd(this, -1);
      }
    } finally {
      loan.occupant = null;
    }
  }

  // The numbers are the lines of the paper's DoOp.
  private <R> R doOp(Function<? super S, Transition<S, R>> function, KeyedGcas<Outcome> response) {
    long time = clock.getAndIncrement(); // 2
    Operation<S, R> mine = new Operation<>(time, function, response);
    mine.markPending(); // 3
    while (mine.isPending()) { // 4
      Keyed<Object> seen = state.get(); // 5
      Outcome.deliverIfIn(seen); // 6
      announce.compareAndSet(GREATER, time, time, mine); // 7: the lower timestamp wins
      Keyed<Operation<S, ?>> announced = announce.get(); // 8
      if (isPending(announced)) { // 9, 10
        Outcome outcome = announced.payload().applyTo(Outcome.stateIn(seen)); // 11
        advance(state, seen, outcome); // 12: the announced operation is linearized here
      } else { // 13
        announce.compareAndSet(EQUAL, announced.key(), time, mine); // 14
      }
    }
    return mine.takeResponse(); // 15
  }

  /**
   * Tells whether a thread may {@link #advance} from {@code seen} without announcing. It must first
   * do line 6, or the operation in {@code seen} would stay pending and be applied again. And it
   * must give way to an announced operation, or that one could starve.
   */
  boolean clearToBypass(Keyed<Object> seen) {
    Outcome.deliverIfIn(seen);
    return active == 0 || !isPending(announce.get());
  }

  /** GCAS(=) on the state cell. */
  static boolean advance(KeyedGcas<Object> state, Keyed<Object> seen, Object next) {
    return state.compareAndSet(EQUAL, seen.key(), seen.key() + 1, next);
  }

  private boolean isPending(Keyed<Operation<S, ?>> announced) {
    return announced.payload() != null && announced.payload().isPending();
  }
}
