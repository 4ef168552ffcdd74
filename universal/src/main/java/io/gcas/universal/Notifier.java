package io.gcas.universal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.Reference;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * The one thread that sleeps on behalf of all {@link Subscription}s, and that calls their
 * executors. The first subscription starts it, and it ends soon after the last.
 *
 * <p>A subscription that wants a look is pushed onto a stack, which the thread takes whole. An
 * updater may be the one that pushes, so it makes only a fixed number of tries. If they all lose,
 * it asks for a look at every subscription instead.
 */
final class Notifier implements Runnable {
  private static final Notifier SHARED = new Notifier();

  private static final VarHandle NEWEST =
      Handles.field(MethodHandles.lookup(), "newest", Link.class);
  private static final VarHandle MISSED =
      Handles.field(MethodHandles.lookup(), "missed", Link.class);

  /** The tries of a push. So many hardly ever lose in a row. */
  private static final int TRIES = 32;

  /**
   * The thread outlives the last subscription by this, so that one poll after another reuses it.
   */
  private static final long LINGER_NANOS = 100_000_000;

  /** How soon the thread notices that the collector has taken the last subscription. */
  private static final long RECOUNT_NANOS = 2_000_000_000;

  private static final class Link {
    final Subscription<?> subscription;
    volatile Link older;

    Link(Subscription<?> subscription) {
      this.subscription = subscription;
    }
  }

  private static final Link EMPTY = new Link(null);

  /** The top of the stack. It is null while there is no thread. */
  private volatile Link newest;

  /**
   * The subscriptions whose push has failed, or null. A stopped thread may leave this chain broken,
   * so nobody follows it. It only keeps them from the collector until the look at all.
   */
  private volatile Link missed;

  /** The thread while it is about to park for want of work, and otherwise null. */
  private volatile Thread sleeper;

  /** Only the thread uses it. It is weak, so that an object that is dropped takes its own along. */
  private final Set<Subscription<?>> subscriptions = Collections.newSetFromMap(new WeakHashMap<>());

  static Notifier shared() {
    return SHARED;
  }

  /** Takes on a new subscription, and starts the thread if there is none. */
  void add(Subscription<?> subscription) {
    Link mine = new Link(subscription);
    Link top;
    do {
      top = newest;
      mine.older = top != null ? top : EMPTY;
    } while (!NEWEST.compareAndSet(this, top, mine));
    if (top != null) {
      LockSupport.unpark(sleeper);
      return;
    }
    try {
      startThread(this);
    } catch (Throwable noThread) {
      for (Link link = (Link) NEWEST.getAndSet(this, null); link != EMPTY; link = link.older) {
        link.subscription.fail(noThread);
      }
    }
  }

  /** Has a subscription looked at. With no thread, it has ended or has yet to be added. */
  void wake(Subscription<?> subscription) {
    Link mine = new Link(subscription);
    if (!push(mine)) {
      mine.older = (Link) MISSED.getAndSet(this, mine);
    }
    LockSupport.unpark(sleeper);
  }

  private boolean push(Link mine) {
    for (int i = 0; i < TRIES; i++) {
      Link top = newest;
      mine.older = top;
      if (top == null || NEWEST.compareAndSet(this, top, mine)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void run() {
    do {
      while (lookAtThoseWoken()) {
        Thread.interrupted(); // A subscriber may have set it, and it would end every park.
        LockSupport.parkNanos(this, Waiting.NAP_NANOS);
      }
      Thread.interrupted();
      sleeper = Thread.currentThread();
      if (newest == EMPTY && missed == null) {
        LockSupport.parkNanos(this, subscriptions.isEmpty() ? LINGER_NANOS : RECOUNT_NANOS);
      }
      sleeper = null;
    } while (!subscriptions.isEmpty() || !NEWEST.compareAndSet(this, EMPTY, null));
  }

  /** Returns whether there was any. */
  private boolean lookAtThoseWoken() {
    Link kept = (Link) MISSED.getAndSet(this, null);
    if (kept != null) {
      try {
        List.copyOf(subscriptions).forEach(this::lookAt);
      } finally {
        Reference.reachabilityFence(kept);
      }
    }
    Link top = (Link) NEWEST.getAndSet(this, EMPTY);
    for (Link link = top; link != EMPTY; link = link.older) {
      lookAt(link.subscription);
    }
    return top != EMPTY;
  }

  private void lookAt(Subscription<?> subscription) {
    try {
      subscriptions.add(subscription);
      if (!subscription.look()) {
        subscriptions.remove(subscription);
      }
    } catch (Throwable thrown) { // It is usually an executor's rejection.
      subscriptions.remove(subscription);
      subscription.fail(thrown);
    }
  }

  /** Reports what nobody can be told of, and lets the current thread go on. */
  static void report(Throwable thrown) {
    Thread thread = Thread.currentThread();
    try {
      thread.getUncaughtExceptionHandler().uncaughtException(thread, thrown);
    } catch (Throwable ignored) {
      // The JVM ignores what a handler throws too.
    }
  }

  /** The thread serves everybody, so it inherits as little as it can from the current one. */
  static void startThread(Runnable work) {
    Thread thread = new Thread(null, work, "gcas-notifier", 0, /* inheritThreadLocals= */ false);
    thread.setDaemon(true);
    thread.setContextClassLoader(Notifier.class.getClassLoader());
    thread.start();
  }
}
