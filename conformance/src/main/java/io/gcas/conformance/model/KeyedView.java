package io.gcas.conformance.model;

import io.gcas.api.Comparison;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;

/** Presents a keyed cell as a pair: the key, and then the payload, which is never compared. */
record KeyedView<T>(KeyedGcas<T> cell, LongFunction<T> box, ToLongFunction<T> unbox)
    implements PairGcas {
  @Override
  public LongPair get() {
    return pair(unbox, cell.get());
  }

  @Override
  public void set(long key, long payload) {
    cell.set(key, box.apply(payload));
  }

  @Override
  public boolean compareFirstAndSet(Comparison comparison, long probe, long key, long payload) {
    return cell.compareAndSet(comparison, probe, key, box.apply(payload));
  }

  @Override
  public boolean compareAndSet(
      Comparison comparison, long probe, long ignored, long key, long payload) {
    return cell.compareAndSet(comparison, probe, key, box.apply(payload));
  }

  @Override
  public LongPair compareAndExchange(
      Comparison comparison, long probe, long ignored, long key, long payload) {
    return pair(unbox, cell.compareAndExchange(comparison, probe, key, box.apply(payload)));
  }

  @Override
  public Progress progress() {
    return cell.progress();
  }

  /** Converts an answer. This method is static so that it does not keep the cell alive. */
  private static <T> LongPair pair(ToLongFunction<T> unbox, Keyed<T> keyed) {
    if (keyed == null) {
      throw new AssertionError("the cell returned null, which was never written");
    }
    return new LongPair(keyed.key(), unbox.applyAsLong(keyed.payload()));
  }
}
