package io.gcas.universal;

import io.gcas.universal.Roster.Node;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The subscriptions of one object that share an executor. An update submits this one job for them
 * all. It tests their conditions, gives each subscription that is due a task of its own, and runs
 * the last one itself.
 *
 * <p>A subscription that has nothing to do <i>arms</i> the dispatcher and then reads the state
 * again. An updater writes the state and then reads the signal. So no change goes unnoticed, and an
 * updater calls the executor only while some subscription sleeps.
 */
final class Dispatcher extends Job {
  private static final int QUIET = 0;
  private static final int ARMED = 1;
  private static final int CHANGED = 2;

  private static final VarHandle SIGNAL =
      Handles.field(MethodHandles.lookup(), "signal", int.class);

  final Roster<Subscription<?>> subscriptions = new Roster<>();

  /** This dispatcher's place among the {@link Listeners}. */
  final Node<Dispatcher> node = new Node<>(this);

  /** The number of subscriptions. Once it is zero, it stays so. */
  final AtomicInteger users = new AtomicInteger(1);

  /** Only a round of work takes this back to quiet, and it then asks every subscription anew. */
  private volatile int signal;

  Dispatcher(Executor executor) {
    super(executor);
  }

  void arm() {
    if (signal == QUIET) {
      SIGNAL.compareAndSet(this, QUIET, ARMED);
    }
  }

  /** Follows a change of the state. */
  void signal() {
    int seen = signal;
    if (seen == ARMED) {
      signal = CHANGED;
    }
    if (seen != QUIET) {
      wake();
    }
  }

  @Override
  boolean isDue() {
    return signal == CHANGED;
  }

  @Override
  void work(int mostCalls) {
    signal = QUIET;
    for (Node<Subscription<?>> at = subscriptions.newest(); at != null; at = at.next()) {
      Subscription<?> each = at.member;
      if (each != null) {
        each.test();
      }
    }
  }

  /** Listeners are called only here, so that one which blocks cannot keep the dispatcher busy. */
  @Override
  void afterWork() {
    Subscription<?> kept = null;
    for (Node<Subscription<?>> at = subscriptions.newest(); at != null; at = at.next()) {
      Subscription<?> each = at.member;
      if (each != null && each.claim()) {
        if (kept != null) {
          arm(); // If the executor runs it here and it blocks, the next update serves the rest.
          kept.forward();
        }
        kept = each;
      }
    }
    if (kept != null && isDue()) {
      kept.forward();
    } else if (kept != null) {
      kept.run();
    }
  }

  /** An executor that is being shut down may have dropped the subscriptions' tasks in silence. */
  @Override
  void afterLastRound() {
    for (Node<Subscription<?>> at = subscriptions.newest(); at != null; at = at.next()) {
      Subscription<?> each = at.member;
      if (each != null) {
        each.standIn();
      }
    }
  }

  @Override
  void retryLater() {
    signal = CHANGED;
  }

  /** Fails the subscriptions that were to be woken. Those that are at work need no task. */
  @Override
  void reject(Throwable rejection) {
    for (Node<Subscription<?>> at = subscriptions.newest(); at != null; at = at.next()) {
      Subscription<?> each = at.member;
      if (each != null && each.isAsleep()) {
        each.reject(rejection);
      }
    }
  }
}
