package io.gcas.conformance.bench.jmh;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A state guarded by a {@link ReentrantLock} in its default, unfair mode. */
public final class Locked<S> {
  private final ReentrantLock lock = new ReentrantLock();
  private S state;

  public Locked(S initial) {
    state = initial;
  }

  public <R> R read(Function<S, R> reader) {
    lock.lock();
    try {
      return reader.apply(state);
    } finally {
      lock.unlock();
    }
  }

  public S updateAndGet(UnaryOperator<S> update) {
    lock.lock();
    try {
      state = update.apply(state);
      return state;
    } finally {
      lock.unlock();
    }
  }
}
