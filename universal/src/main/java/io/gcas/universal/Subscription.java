package io.gcas.universal;

import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;

/** One listener's place among the {@link Listeners}, from its start to its failure or its end. */
abstract class Subscription<S> extends Job {
  /** Stands for no state. Null cannot, because null is a valid state. */
  static final Object NONE = new Object();

  final Listeners listeners;
  final Dispatcher dispatcher;
  private final Roster.Node<Subscription<?>> node = new Roster.Node<>(this);
  private final AtomicBoolean isClosed = new AtomicBoolean();

  /**
   * Why the subscription must end, or null. It is kept in case telling of it runs out of memory.
   */
  volatile Throwable failure;

  Subscription(Listeners listeners, Executor executor) {
    super(Objects.requireNonNull(executor, "executor"));
    this.listeners = listeners;
    this.dispatcher = listeners.acquire(executor);
  }

  /** Tells whether there is something that the listener is to get now. */
  abstract boolean hasNews();

  /** Tells whether a change of the state could be news. */
  boolean wantsChanges() {
    return true;
  }

  /** Lets the dispatcher's task do what is too quick to need a task of its own. */
  void test() {}

  /** Calls the listener for what is news now, at most that many times. */
  abstract void deliver(int mostCalls);

  /** Tells the listener of a failure, and closes. Returns false if it had already ended. */
  abstract boolean fail(Throwable cause);

  /** Lets the dispatcher see this subscription, and delivers what is due already. */
  final void start() {
    dispatcher.subscriptions.add(node);
    if (!isOpen()) {
      dispatcher.subscriptions.countLeaver();
    }
    wake();
  }

  boolean isOpen() {
    return !isClosed.get();
  }

  void close() {
    if (isClosed.compareAndSet(false, true)) {
      node.member = null;
      dispatcher.subscriptions.countLeaver();
      listeners.release(dispatcher);
    }
  }

  final S state() {
    return Snapshot.valueIn(listeners.cell.get());
  }

  final boolean isAsleep() {
    return isIdle() && wantsChanges();
  }

  @Override
  final boolean isDue() {
    if (!isOpen() || failure != null || hasNews()) {
      return isOpen();
    }
    if (!wantsChanges()) {
      return false;
    }
    dispatcher.arm();
    return hasNews();
  }

  @Override
  final void work(int mostCalls) {
    try {
      if (failure == null && isOpen()) {
        deliver(mostCalls);
      }
    } catch (Throwable thrown) {
      failure = thrown;
      if (!fail(thrown)) {
        report(thrown);
      }
    }
    if (failure != null && isOpen()) {
      fail(failure);
    }
  }

  @Override
  final void retryLater() {
    dispatcher.arm();
  }

  @Override
  final void reject(Throwable rejection) {
    if (failure == null) {
      failure = rejection;
    }
    run();
  }

  /** Reports what no listener can be told of, and lets the current thread go on. */
  static void report(Throwable thrown) {
    Thread thread = Thread.currentThread();
    try {
      thread.getUncaughtExceptionHandler().uncaughtException(thread, thrown);
    } catch (Throwable ignored) {
      // The JVM ignores what a handler throws too.
    }
  }
}
