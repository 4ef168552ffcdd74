package io.gcas.universal;

import java.lang.ref.WeakReference;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/** The subscription behind {@code states}, which gives the latest state for each request. */
final class FlowSubscription<S> extends Subscription<S> implements Flow.Subscription {
  /** Holds the subscriber, or null once the subscription has ended. */
  private final AtomicReference<Flow.Subscriber<? super S>> subscriber;

  private final AtomicLong demand = new AtomicLong();

  /** False until {@code onSubscribe} has returned, since no other call may overlap it. */
  private volatile boolean hasStarted;

  /** The box at the start, until it is delivered. It is kept only if there was demand by then. */
  private volatile Object first = NONE;

  /** The state that was delivered last, or null. A subscriber with no demand must not keep it. */
  private volatile WeakReference<S> last;

  private FlowSubscription(
      Listeners listeners, Flow.Subscriber<? super S> subscriber, Executor executor) {
    super(listeners, executor);
    this.subscriber = new AtomicReference<>(subscriber);
  }

  static <S> void subscribe(
      Listeners listeners, Flow.Subscriber<? super S> subscriber, Executor executor) {
    Objects.requireNonNull(subscriber, "subscriber");
    FlowSubscription<S> it = new FlowSubscription<>(listeners, subscriber, executor);
    try {
      subscriber.onSubscribe(it);
    } catch (Throwable thrown) {
      if (!it.fail(thrown)) {
        report(thrown);
      }
    }
    it.first = it.wantsChanges() ? listeners.cell.get() : NONE;
    if (!it.isOpen()) {
      it.first = NONE;
    }
    it.hasStarted = true;
    it.start();
  }

  @Override
  public void request(long n) {
    if (n <= 0) {
      failure =
          new IllegalArgumentException(
              "A subscriber requested " + n + " states. Request at least one (rule 3.9 of Flow).");
    } else {
      demand.accumulateAndGet(n, (a, b) -> a + b < 0 ? Long.MAX_VALUE : a + b);
    }
    if (hasStarted) {
      wake();
    }
  }

  @Override
  public void cancel() {
    close();
    subscriber.set(null);
    first = NONE;
  }

  @Override
  boolean wantsChanges() {
    return demand.get() > 0;
  }

  @Override
  boolean hasNews() {
    return wantsChanges() && isNew(state());
  }

  private boolean isNew(S state) {
    WeakReference<S> delivered = last;
    return delivered == null || state == null || !delivered.refersTo(state);
  }

  @Override
  void deliver(int mostCalls) {
    Object kept = first; // This is read first, because cancel clears it last.
    Flow.Subscriber<? super S> target = subscriber.get();
    if (target == null || !wantsChanges()) {
      return;
    }
    S state = kept != NONE ? Snapshot.valueIn(kept) : state();
    first = NONE;
    if (state == null) {
      failure =
          new NullPointerException("The state is null, which Flow forbids. Use watch instead.");
    } else if (isNew(state)) { // The last state may have come back.
      last = new WeakReference<>(state);
      demand.decrementAndGet();
      target.onNext(state);
    }
  }

  @Override
  boolean fail(Throwable cause) {
    Flow.Subscriber<? super S> ended = subscriber.getAndSet(null);
    try {
      if (ended != null) {
        ended.onError(cause);
      }
    } catch (Throwable thrown) {
      report(thrown);
    }
    cancel();
    return ended != null;
  }
}
