package io.gcas.api.internal;

import io.gcas.api.internal.Request.Outcome;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Predicate;

/**
 * Wait-free GCAS for any number of threads, on any storage that can load and CAS one reference.
 *
 * <p>"Read, compare, CAS, retry" is only lock-free: a rival can win every time. Here a writer that
 * keeps losing publishes a <i>request</i>, and every writer that starts later must serve that
 * request before it makes or publishes a write of its own.
 *
 * <p>The storage holds a <i>box</i>: either a bare value, or a {@link Reply}, which is a value
 * together with the request that it answers, if any. A bare value may be installed again, and for a
 * plain write that ABA is harmless. A reply is installed at most once.
 *
 * <p><b>Exactly once.</b> A request is answered only by replacing a reply; a bare value is first
 * wrapped in one. Whoever is about to replace a reply first <i>delivers</i> it, by copying its
 * outcome into its request. So a thread that has loaded a reply, delivered it, and still finds a
 * request pending knows that no box up to this one answers that request. The thread's CAS succeeds
 * only if no other box has been installed since.
 *
 * <p><b>Bound.</b> Let k be the most threads inside this cell at once, counted from the last moment
 * at which none was asking for help. An operation causes at most one installation, and each bare
 * value installed is wrapped at most once. Once a request is published, only the k operations
 * already under way can cause an installation before the request is answered, so whoever serves it
 * goes round O(k) times. A writer serves at most k requests and its own: O(k<sup>2</sup>) loads and
 * CASes in all.
 *
 * <p><b>Exhaustion.</b> Any call may throw {@code StackOverflowError}, so whatever must be undone
 * on the way out is undone by a store to a field. If a helper runs out of stack or memory inside a
 * request's condition, the request has had no effect and is made again. So the call is only
 * lock-free while helpers go on failing.
 *
 * <p><b>Static initializers.</b> A thread inside one runs no other thread's comparator, and no
 * other thread runs its comparator. It serves its own request until it wins, which is only
 * lock-free, and it can beat a request that it has passed over.
 *
 * <p>{@code io.gcas.universal.Construction} helps operations by the same protocol, with the same
 * names. There a request is an {@code Operation}, and a reply is a {@code Snapshot}.
 *
 * @param <V> the type of the value
 */
public abstract class HelpingCell<V> implements Register<V> {
  private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();

  /**
   * The number of plain attempts that {@link #contend} makes before it asks for help. A request
   * slows every writer, and on many cores that would cause more requests. The pauses between
   * attempts double, so one more attempt for each doubling of the cores keeps requests equally
   * rare.
   */
  private static final int ATTEMPTS =
      Math.min(20, 10 + Integer.SIZE - Integer.numberOfLeadingZeros(PROCESSORS));

  /** The shortest pause between those attempts. It is about as long as a reading of the clock. */
  private static final long PAUSE_NANOS = 20;

  private static final VarHandle PUBLICATIONS =
      Handles.field(MethodHandles.lookup(), "publications", PublicationList.class);

  static {
    // The first collision may come when milliseconds matter or the class loader has been closed.
    Handles.preload(
        MethodHandles.lookup(),
        Reply.class,
        Answer.class,
        UsersCondition.class,
        Request.class,
        Outcome.class,
        PublicationList.class,
        Slot.class,
        Throwables.class,
        Throwables.CalledFrom.class);
  }

  /** The published requests. The first operation that asks for help makes the list. */
  private volatile PublicationList<V> publications;

  /** A box that holds a value, and the outcome of the request that it answers, if any. */
  private static final class Reply<V> {
    final V value;

    /**
     * The outcome, or null once it is delivered, so that the cell keeps no displaced value alive.
     */
    volatile Outcome<V> undelivered;

    Reply(V value) {
      this.value = value;
    }

    Reply(V value, Outcome<V> outcome) {
      this.value = value;
      this.undelivered = outcome;
    }

    void deliver() {
      Outcome<V> outcome = undelivered;
      if (outcome != null) {
        outcome.deliver();
        undelivered = null;
      }
    }
  }

  protected HelpingCell() {}

  /** Returns the box for a plain write. A box is never null, so a null value is wrapped. */
  protected static Object boxFor(Object value) {
    return value != null ? value : new Reply<>(value);
  }

  /**
   * Installs {@code box} if {@code expected}, which {@link #load} returned, is current. This may
   * fail if any box, even the same one, was installed since that load.
   */
  protected abstract boolean replace(Object expected, Object box);

  @Override
  @SuppressWarnings("unchecked") // Only a V or a Reply<V> is ever installed.
  public final V valueIn(Object box) {
    return (V) (box instanceof Reply<?> reply ? reply.value : box);
  }

  @Override
  public final boolean tryReplace(Object box, V update) {
    return !isAsked() && deliverAndReplace(box, update);
  }

  @Override
  public final V read() {
    Object box = load();
    return box != null ? valueIn(box) : contend(value -> false, null).witness();
  }

  @Override
  public final void write(V update) {
    Object box = load();
    if (box == null || !tryReplace(box, update)) {
      contend(value -> true, update);
    }
  }

  @Override
  public final Answer<V> contend(Predicate<? super V> condition, V update) {
    if (isAsked()) {
      serveAll();
    }
    for (int i = 0; i < ATTEMPTS; i++) {
      Object box = load();
      if (box != null) {
        V value = valueIn(box);
        boolean holds = condition.test(value);
        // The call is linearized at the load if the condition is false, and otherwise at the CAS.
        if (!holds || deliverAndReplace(box, update)) {
          return new Answer<>(value, holds);
        }
      }
      // The clock times the pause, since onSpinWait may take no time. A count bounds it as well.
      long pause = PAUSE_NANOS * ((1L << i) - 1);
      for (long end = pause > 0 ? System.nanoTime() + pause : 0; pause > 0; ) {
        Thread.onSpinWait();
        pause = Math.min(pause - PAUSE_NANOS / 2, end - System.nanoTime());
      }
    }
    return request(condition, update);
  }

  @Override
  public final String toString() {
    return String.valueOf(read());
  }

  /** Publishes a GCAS for others to perform, and performs it if they do not. */
  private Answer<V> request(Predicate<? super V> condition, V update) {
    while (true) {
      Request<V> request = complete(new Request<>(condition, update));
      if (!request.exhaustedAHelper()) {
        return request.answer();
      }
      // A helper ran out of stack or memory. If the condition is to blame, it throws here too.
      Object box = load();
      if (box != null) {
        boolean unused = condition.test(valueIn(box));
      }
    }
  }

  private Request<V> complete(Request<V> request) {
    try {
      while (request.pending) { // This repeats only if an error has discarded the list.
        if (publications == null) {
          PUBLICATIONS.compareAndSet(this, null, new PublicationList<V>());
        }
        PublicationList<V> current = publications;
        if (current != null) {
          ask(current, request);
        }
      }
    } finally {
      request.pending = false; // After an error, this withdraws the request.
    }
    return request;
  }

  @SuppressWarnings("Finally") // If the finally block throws too, either error will do.
  private void ask(PublicationList<V> current, Request<V> request) {
    current.enter();
    try {
      while (request.pending && publications == current) { // This repeats if the slots are dropped.
        Slot<Request<V>> list = current.requests;
        Slot<Request<V>> published = list.claim(request);
        try {
          serve(request, list);
        } finally {
          published.occupant = null;
        }
      }
    } finally {
      try {
        current.leave();
      } catch (Throwable exhausted) {
        publications = null; // The count may stay wrong, so the other owners move to a new list.
        throw exhausted;
      }
    }
  }

  private boolean isAsked() {
    PublicationList<V> current = publications;
    return current != null && current.hasOwners();
  }

  private Slot<Request<V>> requests() {
    PublicationList<V> current = publications;
    return current != null ? current.requests : null;
  }

  private void serveAll() {
    Slot<Request<V>> list = requests();
    for (Slot<Request<V>> slot = list; slot != null; slot = slot.next()) {
      Request<V> request = slot.occupant;
      // An answered request stays here while its owner is stalled, and must cost no stack walk.
      if (request != null && request.pending && request.admitsCurrentThread()) {
        serve(request, list);
      }
    }
  }

  /**
   * Works on a request until it is answered. Gives up if the list has been dropped, since later
   * writers then no longer see the request.
   */
  private void serve(Request<V> request, Slot<Request<V>> list) {
    while (request.pending && requests() == list) {
      Object box = load();
      if (box instanceof Reply<?> previous) {
        previous.deliver();
        if (request.pending) {
          // A false condition gets a reply too, since helpers agree only by installing one.
          Outcome<V> outcome = request.run(valueIn(box));
          replace(box, new Reply<>(outcome.next(), outcome)); // The request is linearized here.
        }
      } else if (box != null) {
        replace(box, new Reply<>(box));
      }
    }
  }

  private boolean deliverAndReplace(Object box, V update) {
    if (box instanceof Reply<?> reply) {
      reply.deliver();
    }
    return replace(box, boxFor(update));
  }
}
