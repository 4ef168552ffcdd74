package io.gcas.api.internal;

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
 * wrapped in one. Whoever is about to replace a reply first copies its answer into its request. So
 * a thread that has loaded a reply, delivered it, and still finds a request unanswered knows that
 * no box up to this one answers it. Its CAS succeeds only if none came after.
 *
 * <p><b>Bound.</b> Let k be the most threads ever inside this cell at once. An operation causes at
 * most one installation, and each bare value installed is wrapped at most once. Once a request is
 * published, only the k operations already under way can cause one before it is answered, so
 * whoever serves it goes round O(k) times. A writer serves at most k requests and its own:
 * O(k<sup>2</sup>) loads and CASes in all.
 *
 * @param <V> the type of the value
 */
public abstract class HelpingCell<V> implements Register<V> {
  /** Plain attempts that {@link #contend} makes before it asks for help. */
  private static final int ATTEMPTS = 3;

  private static final VarHandle WAITING =
      Handles.field(MethodHandles.lookup(), "waiting", int.class);
  private static final VarHandle DESK = Handles.field(MethodHandles.lookup(), "desk", Desk.class);

  /** The number of operations that are asking for help. Zero nearly always. */
  private volatile int waiting;

  /** Set once, by the first operation that asks for help. */
  private volatile Desk<V> desk;

  /** The published requests, and the threads that may be running other threads' conditions. */
  private record Desk<V>(Slot<Request<V>> requests, Slot<Thread> servers) {}

  private static final class Request<V> {
    final Predicate<? super V> condition;
    final V update;

    /** Null until answered. Every write stores the same verdict. */
    volatile Verdict<V> verdict;

    Request(Predicate<? super V> condition, V update) {
      this.condition = condition;
      this.update = update;
    }
  }

  /** One run of a request's condition: its answer, or else what it threw. */
  private record Verdict<V>(Request<V> request, Answer<V> answer, Throwable thrown) {}

  private static final class Reply<V> {
    final V value;

    /** Null once copied into its request, so that the cell keeps no displaced value alive. */
    volatile Verdict<V> undelivered;

    Reply(V value) {
      this.value = value;
    }

    Reply(V value, Verdict<V> verdict) {
      this.value = value;
      this.undelivered = verdict;
    }

    void deliver() {
      Verdict<V> verdict = undelivered;
      if (verdict != null) {
        verdict.request().verdict = verdict;
        undelivered = null;
      }
    }
  }

  protected HelpingCell() {}

  /** Returns the box for a plain write. A box is never null. */
  protected static Object boxFor(Object value) {
    return value != null ? value : new Reply<>(null);
  }

  /**
   * Installs {@code box} if {@code expected}, which {@link #load} returned, is current. May fail if
   * any box, even the same one, was installed since that load.
   */
  protected abstract boolean replace(Object expected, Object box);

  @Override
  @SuppressWarnings("unchecked") // Only a V or a Reply<V> is ever installed.
  public final V valueIn(Object box) {
    return (V) (box instanceof Reply<?> reply ? reply.value : box);
  }

  @Override
  public final boolean tryReplace(Object box, V update) {
    return waiting == 0 && deliverAndReplace(box, update);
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
    if (waiting != 0) {
      serveAll();
    }
    for (int i = 0; i < ATTEMPTS; i++) {
      Object box = load();
      if (box != null) {
        V value = valueIn(box);
        boolean holds = condition.test(value);
        // Linearized at the load if refused, else at the CAS.
        if (!holds || deliverAndReplace(box, update)) {
          return new Answer<>(value, holds);
        }
      }
    }
    return request(condition, update);
  }

  /** Publishes a GCAS for others to perform, and performs it if they do not. */
  private Answer<V> request(Predicate<? super V> condition, V update) {
    Request<V> request = new Request<>(condition, update);
    Slot<Thread> server = checkIn();
    try {
      publishAndServe(request);
    } finally {
      server.occupant = null;
    }
    Verdict<V> verdict = request.verdict;
    if (verdict.thrown() != null) {
      throw Throwables.rethrow(verdict.thrown());
    }
    return verdict.answer();
  }

  private void publishAndServe(Request<V> request) {
    WAITING.getAndAdd(this, 1);
    try {
      Slot<Request<V>> published = desk.requests().claim(request);
      try {
        serve(request);
      } finally {
        published.occupant = null;
      }
    } finally {
      WAITING.getAndAdd(this, -1);
    }
  }

  private void serveAll() {
    Slot<Thread> server = checkIn();
    try {
      for (Slot<Request<V>> slot = desk.requests(); slot != null; slot = slot.next()) {
        Request<V> request = slot.occupant;
        if (request != null) {
          serve(request);
        }
      }
    } finally {
      server.occupant = null;
    }
  }

  private void serve(Request<V> request) {
    while (request.verdict == null) {
      Object box = load();
      if (box instanceof Reply<?> previous) {
        previous.deliver();
        if (request.verdict == null) {
          replace(box, reply(request, valueIn(box))); // The request is linearized here.
        }
      } else if (box != null) {
        replace(box, new Reply<>(box));
      }
    }
  }

  /** A refusal gets a box too: helpers agree on an answer only by installing it. */
  private static <V> Reply<V> reply(Request<V> request, V value) {
    boolean holds;
    try {
      holds = request.condition.test(value);
    } catch (Throwable thrown) {
      return new Reply<>(value, new Verdict<>(request, null, thrown));
    }
    Verdict<V> verdict = new Verdict<>(request, new Answer<>(value, holds), null);
    return new Reply<>(holds ? request.update : value, verdict);
  }

  private boolean deliverAndReplace(Object box, V update) {
    if (box instanceof Reply<?> reply) {
      reply.deliver();
    }
    return replace(box, boxFor(update));
  }

  /** A condition that wrote to this cell would otherwise serve its own request without end. */
  private Slot<Thread> checkIn() {
    if (desk == null) {
      DESK.compareAndSet(this, null, new Desk<V>(new Slot<>(), new Slot<>()));
    }
    Slot<Thread> server = desk.servers().claimUnlessNested(Thread.currentThread());
    if (server == null) {
      throw new IllegalStateException(
          "A comparator called its own cell. Comparators may run many times and on other threads,"
              + " so move that call out of the comparator.");
    }
    return server;
  }
}
