package io.gcas.universal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Predicate;

/**
 * The subscription behind {@code awaitAsync}. The caller and then the dispatcher test its
 * condition, so it needs a task only to complete its future, whose actions may be slow.
 */
final class Poll<S> extends FutureSubscription<S, S> {
  private final Predicate<? super S> condition;

  /** The state that was tested last, in a box. */
  private volatile Object tested = NONE;

  private volatile boolean isSatisfied;

  Poll(Listeners listeners, Predicate<? super S> condition, Executor executor) {
    super(listeners, executor);
    this.condition = condition;
  }

  @Override
  CompletableFuture<S> open() {
    test(state());
    var unused = super.open();
    if (!isSatisfied && state() != Snapshot.valueIn(tested)) { // An update came before the start.
      dispatcher.signal();
    }
    return future;
  }

  @Override
  void test() {
    if (!isSatisfied && failure == null && isOpen()) {
      dispatcher.arm();
      test(state());
    }
  }

  private void test(S state) {
    try {
      if (state != Snapshot.valueIn(tested)) {
        tested = Snapshot.boxFor(state);
        isSatisfied = condition.test(state);
      }
    } catch (Throwable thrown) {
      failure = thrown;
    }
  }

  @Override
  boolean hasNews() {
    return isSatisfied;
  }

  @Override
  void deliver(int mostCalls) {
    if (isSatisfied) {
      future.complete(Snapshot.valueIn(tested));
    }
  }
}
