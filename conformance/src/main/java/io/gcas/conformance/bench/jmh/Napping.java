package io.gcas.conformance.bench.jmh;

import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;

/** The CAS loop that an expert would write: a thread that loses sleeps for the shortest time. */
final class Napping {
  private Napping() {}

  static <S> S updateAndGet(AtomicReference<S> state, UnaryOperator<S> update) {
    while (true) {
      S seen = state.get();
      S next = update.apply(seen);
      if (state.compareAndSet(seen, next)) {
        return next;
      }
      LockSupport.parkNanos(1);
    }
  }
}
