package io.gcas.universal;

import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** The subscription behind {@code watch}: the state at the start, and then always the latest. */
final class Watch<S> extends FutureSubscription<S, Void> {
  private final Consumer<? super S> listener;

  /** The box at the start, until it is delivered. */
  private volatile Object first;

  /** The state that was delivered last. */
  private volatile Object last = NONE;

  Watch(Listeners listeners, Consumer<? super S> listener, Executor executor) {
    super(listeners, executor);
    this.listener = listener;
    this.first = listeners.cell.get();
  }

  @Override
  boolean hasNews() {
    return state() != last;
  }

  @Override
  void deliver(int mostCalls) {
    if (first != NONE) {
      S state = Snapshot.valueIn(first);
      first = NONE;
      tell(state);
    } else {
      tell(state());
    }
  }

  private void tell(S state) {
    if (state != last) { // The last state may have come back.
      last = state;
      listener.accept(state);
    }
  }
}
