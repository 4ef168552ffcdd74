package io.gcas.conformance.faulty;

import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import io.gcas.api.Progress;
import io.gcas.conformance.check.Layer;
import io.gcas.conformance.model.Rule;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** Providers that are right on two threads. */
public final class CrowdFaults {
  private CrowdFaults() {}

  /** The first reader takes the lock for all readers, and the second does not wait until it has. */
  @Breaks(
      rule = Rule.NO_TORN_READ,
      caughtBy = {Layer.RACING, Layer.STEPPING},
      says = "get\\(\\) returned",
      byChance = true)
  public static final class SecondReaderWalksIn extends SoundProvider {
    @Override
    public <T> KeyedGcas<T> newKeyedCell(long initialKey, T initialPayload) {
      return new LoopKeyed<>(initialKey, initialPayload) {
        private final Semaphore lock = new Semaphore(1);
        private final AtomicInteger readers = new AtomicInteger();
        private volatile long key = initialKey;
        private volatile T payload = initialPayload;

        @Override
        public Keyed<T> get() {
          if (readers.getAndIncrement() == 0) {
            lock.acquireUninterruptibly();
          }
          Keyed<T> seen = new Keyed<>(key, payload);
          if (readers.decrementAndGet() == 0) {
            lock.release();
          }
          return seen;
        }

        @Override
        Result<Keyed<T>> swap(Predicate<Keyed<T>> holds, Keyed<T> update) {
          lock.acquireUninterruptibly();
          try {
            Keyed<T> current = new Keyed<>(key, payload);
            boolean swaps = holds.test(current);
            if (swaps) {
              key = update.key();
              payload = update.payload();
            }
            return new Result<>(current, swaps);
          } finally {
            lock.release();
          }
        }

        @Override
        public Progress progress() {
          return Progress.BLOCKING;
        }
      };
    }
  }
}
