package io.gcas.locking;

import io.gcas.api.Comparison;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import io.gcas.api.Progress;
import java.util.Comparator;
import java.util.function.BiPredicate;

/** A {@link LockedCell} whose comparator looks at the key. */
final class LockedKeyedCell<T> implements KeyedGcas<T> {
  private final LockedCell<Keyed<T>> cell;

  LockedKeyedCell(long key, T payload) {
    cell = new LockedCell<>(new Keyed<>(key, payload));
  }

  private BiPredicate<Keyed<T>, Keyed<T>> byKey(Comparison comparison) {
    return comparison.using(Comparator.comparingLong(Keyed::key));
  }

  @Override
  public Keyed<T> get() {
    return cell.get();
  }

  @Override
  public void set(long key, T payload) {
    cell.set(new Keyed<>(key, payload));
  }

  @Override
  public boolean compareAndSet(Comparison comparison, long probe, long key, T payload) {
    return cell.compareAndSet(
        byKey(comparison), new Keyed<>(probe, null), new Keyed<>(key, payload));
  }

  @Override
  public Keyed<T> compareAndExchange(Comparison comparison, long probe, long key, T payload) {
    return cell.compareAndExchange(
        byKey(comparison), new Keyed<>(probe, null), new Keyed<>(key, payload));
  }

  @Override
  public Progress progress() {
    return cell.progress();
  }

  @Override
  public String toString() {
    return String.valueOf(get());
  }
}
