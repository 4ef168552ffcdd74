package io.gcas.universal;

import io.gcas.api.Gcas;
import io.gcas.universal.Roster.Node;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;

/** The subscriptions of one object, with a {@link Dispatcher} for each of their executors. */
final class Listeners {
  /** Compares executors by identity, whatever their own {@code equals} does. */
  private record Key(Executor executor) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && key.executor == executor;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(executor);
    }
  }

  final Gcas<Object> cell;
  private final Roster<Dispatcher> dispatchers = new Roster<>();

  /** Only those who subscribe or leave use this. An updater walks the roster. */
  private final ConcurrentHashMap<Key, Dispatcher> byExecutor = new ConcurrentHashMap<>();

  Listeners(Gcas<Object> cell) {
    this.cell = cell;
  }

  /** Follows an update that may have changed the state. */
  void publish() {
    Node<Dispatcher> newest = dispatchers.newest();
    for (Node<Dispatcher> at = newest; at != null; at = at.next()) {
      Dispatcher each = at.member;
      if (each != null) {
        each.signal();
      }
    }
    if (newest != null) {
      Backlog.enforceLimits(cell.get());
    }
  }

  /** Returns the executor's dispatcher, which the caller must {@link #release} once. */
  Dispatcher acquire(Executor executor) {
    Key key = new Key(executor);
    while (true) {
      Dispatcher known = byExecutor.get(key);
      if (known != null && known.users.getAndUpdate(users -> users > 0 ? users + 1 : 0) > 0) {
        return known;
      }
      Dispatcher fresh = new Dispatcher(executor);
      dispatchers.add(fresh.node); // Updaters must see it before other subscribers can.
      if (known == null
          ? byExecutor.putIfAbsent(key, fresh) == null
          : byExecutor.replace(key, known, fresh)) {
        return fresh;
      }
      release(fresh);
    }
  }

  void release(Dispatcher dispatcher) {
    if (dispatcher.users.decrementAndGet() == 0) {
      dispatcher.node.member = null;
      dispatchers.countLeaver();
      byExecutor.remove(new Key(dispatcher.executor), dispatcher);
    }
  }
}
