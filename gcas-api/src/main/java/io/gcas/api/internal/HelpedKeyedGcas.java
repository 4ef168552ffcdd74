package io.gcas.api.internal;

import io.gcas.api.Comparison;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import java.util.Objects;

/** The operations of {@link KeyedGcas} on a {@link Register}. */
public interface HelpedKeyedGcas<T> extends KeyedGcas<T>, Register<Keyed<T>> {
  @Override
  default Keyed<T> get() {
    return read();
  }

  @Override
  default void set(long key, T payload) {
    write(new Keyed<>(key, payload));
  }

  @Override
  default boolean compareAndSet(Comparison comparison, long probe, long key, T payload) {
    Objects.requireNonNull(comparison, "comparison");
    Object box = load();
    if (box != null) {
      if (!comparison.test(valueIn(box).key(), probe)) {
        return false;
      }
      if (tryReplace(box, new Keyed<>(key, payload))) {
        return true;
      }
    }
    return contend(comparison, probe, key, payload).swapped();
  }

  @Override
  default Keyed<T> compareAndExchange(Comparison comparison, long probe, long key, T payload) {
    Objects.requireNonNull(comparison, "comparison");
    Object box = load();
    if (box != null) {
      Keyed<T> current = valueIn(box);
      if (!comparison.test(current.key(), probe) || tryReplace(box, new Keyed<>(key, payload))) {
        return current;
      }
    }
    return contend(comparison, probe, key, payload).witness();
  }

  private Answer<Keyed<T>> contend(Comparison comparison, long probe, long key, T payload) {
    return contend(current -> comparison.test(current.key(), probe), new Keyed<>(key, payload));
  }
}
