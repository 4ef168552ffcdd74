package io.gcas.api.internal;

import io.gcas.api.Gcas;
import java.util.Objects;
import java.util.function.BiPredicate;

/** The operations of {@link Gcas} on a {@link Register}. */
public interface HelpedGcas<T> extends Gcas<T>, Register<T> {
  @Override
  default T get() {
    return read();
  }

  @Override
  default void set(T value) {
    write(value);
  }

  @Override
  default boolean compareAndSet(BiPredicate<? super T, ? super T> comparator, T probe, T update) {
    Objects.requireNonNull(comparator, "comparator");
    Object box = load();
    if (box != null) {
      boolean holds = comparator.test(valueIn(box), probe);
      if (!holds || tryReplace(box, update)) {
        return holds;
      }
    }
    return contend(comparator, probe, update).swapped();
  }

  @Override
  default T compareAndExchange(BiPredicate<? super T, ? super T> comparator, T probe, T update) {
    Objects.requireNonNull(comparator, "comparator");
    Object box = load();
    if (box != null) {
      T current = valueIn(box);
      if (!comparator.test(current, probe) || tryReplace(box, update)) {
        return current;
      }
    }
    return contend(comparator, probe, update).witness();
  }

  private Answer<T> contend(BiPredicate<? super T, ? super T> comparator, T probe, T update) {
    UsersCondition<T> condition = current -> comparator.test(current, probe);
    return contend(condition, update);
  }
}
