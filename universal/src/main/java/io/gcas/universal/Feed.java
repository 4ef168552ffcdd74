package io.gcas.universal;

import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** The subscription behind {@code watchEvery}, which gives its listener a whole {@link Backlog}. */
final class Feed<S> extends FutureSubscription<S, Void> {
  private final Consumer<? super S> listener;
  private final int maxBacklog;
  private volatile Backlog backlog;

  Feed(Listeners listeners, Consumer<? super S> listener, Executor executor, int maxBacklog) {
    super(listeners, executor);
    this.listener = listener;
    this.maxBacklog = maxBacklog;
  }

  /** Tries to start at the current state. This must succeed before {@link #open}. */
  boolean tryStart() {
    backlog = new Backlog(maxBacklog, this::overflow);
    boolean hasStarted = false;
    try {
      hasStarted = Snapshot.start(listeners.cell, backlog);
      return hasStarted;
    } finally {
      if (!hasStarted) {
        backlog.close(listeners.cell.get());
      }
    }
  }

  /** Runs on an updater, since the executor or the listener may be stuck for good. */
  private void overflow() {
    fail(
        new IllegalStateException(
            "A listener of watchEvery fell more than "
                + maxBacklog
                + " states behind, so it gets no more. Make it quicker, or raise maxBacklog."));
  }

  @Override
  boolean hasNews() {
    return backlog.isBehind(listeners.cell.get());
  }

  @Override
  void deliver(int mostCalls) {
    Backlog mine = backlog;
    Backlog.Link[] links = mine.oldest(listeners.cell.get(), mostCalls);
    for (int i = 0; i < links.length && isOpen(); i++) {
      mine.take(links[i]);
      listener.accept(Snapshot.valueIn(links[i].box()));
    }
  }

  @Override
  void close() {
    backlog.close(listeners.cell.get());
    super.close();
  }
}
