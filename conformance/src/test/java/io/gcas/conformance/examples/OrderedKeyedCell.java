package io.gcas.conformance.examples;

import static io.gcas.api.Comparison.EQUAL;
import static io.gcas.api.Comparison.GREATER;
import static io.gcas.api.Comparison.GREATER_OR_EQUAL;

import io.gcas.api.Comparison;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A keyed cell whose swap with {@code GREATER} is one exchange of a pair that is not blocking.
 *
 * <p>The pair holds the key and a handle, under which a table keeps the value. No handle is used
 * twice, so a thread that was delayed finds either the value that it meant or none. Whoever
 * replaces a handle removes its entry.
 */
final class OrderedKeyedCell<T> implements KeyedGcas<T> {
  private final Map<Long, Keyed<T>> table = new ConcurrentSkipListMap<>();
  private final AtomicLong handles = new AtomicLong();
  private final PairGcas pair;

  OrderedKeyedCell(PairGcas pair, long key, T payload) {
    this.pair = pair;
    pair.set(key, store(key, payload));
  }

  @Override
  public boolean compareAndSet(Comparison comparison, long probe, long key, T payload) {
    if (comparison != GREATER) {
      return comparison.test(compareAndExchange(comparison, probe, key, payload).key(), probe);
    } else if (pair.first() <= probe) {
      return false;
    }
    long handle = store(key, payload);
    // No handle is greater than Long.MAX_VALUE, so the keys alone decide.
    LongPair compared = pair.compareAndExchange(GREATER, probe, Long.MAX_VALUE, key, handle);
    boolean swapped = compared.first() > probe;
    table.remove(swapped ? compared.second() : handle);
    return swapped;
  }

  private long store(long key, T payload) {
    long handle = handles.getAndIncrement();
    table.put(handle, new Keyed<>(key, payload));
    return handle;
  }

  @Override
  public Keyed<T> compareAndExchange(Comparison comparison, long probe, long key, T payload) {
    while (true) {
      long seen = pair.second();
      Keyed<T> current = table.get(seen);
      if (current == null) {
        continue;
      } else if (!comparison.test(current.key(), probe)) {
        return current;
      }
      long handle = store(key, payload);
      boolean swapped = pair.compareAndSet(EQUAL, current.key(), seen, key, handle);
      table.remove(swapped ? seen : handle);
      if (swapped) {
        return current;
      }
    }
  }

  @Override
  public Keyed<T> get() {
    return compareAndExchange(GREATER, Long.MAX_VALUE, 0, null); // This never holds.
  }

  @Override
  public void set(long key, T payload) {
    compareAndExchange(GREATER_OR_EQUAL, Long.MIN_VALUE, key, payload); // This always holds.
  }

  @Override
  public Progress progress() {
    return Progress.LOCK_FREE;
  }
}
