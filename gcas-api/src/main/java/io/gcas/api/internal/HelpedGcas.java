package io.gcas.api.internal;

import io.gcas.api.Gcas;
import java.util.Objects;
import java.util.function.BiPredicate;

/** The operations of {@link Gcas} on a {@link Register}. */
public interface HelpedGcas<T> extends Gcas<T>, Register<HelpedGcas.Boxed<T>> {
  /** Gives each write its own identity: the user's value may be null, or be written twice. */
  record Boxed<T>(T value) {}

  @Override
  default T get() {
    return read().value();
  }

  @Override
  default void set(T value) {
    write(new Boxed<>(value));
  }

  @Override
  default boolean compareAndSet(BiPredicate<? super T, ? super T> comparator, T probe, T update) {
    Objects.requireNonNull(comparator, "comparator");
    Object box = load();
    if (box != null) {
      boolean holds = comparator.test(valueIn(box).value(), probe);
      if (!holds || tryReplace(box, new Boxed<>(update))) {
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
      T current = valueIn(box).value();
      if (!comparator.test(current, probe) || tryReplace(box, new Boxed<>(update))) {
        return current;
      }
    }
    return contend(comparator, probe, update).witness().value();
  }

  private Answer<Boxed<T>> contend(
      BiPredicate<? super T, ? super T> comparator, T probe, T update) {
    return contend(current -> comparator.test(current.value(), probe), new Boxed<>(update));
  }
}
