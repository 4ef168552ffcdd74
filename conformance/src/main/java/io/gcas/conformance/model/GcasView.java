package io.gcas.conformance.model;

import io.gcas.api.Comparison;
import io.gcas.api.Gcas;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;

/** Presents a {@link Gcas} as a pair cell, by boxing each pair as its value. */
record GcasView<T>(
    Gcas<T> cell,
    Function<LongPair, T> box,
    Function<T, LongPair> unbox,
    Function<Comparison, BiPredicate<T, T>> comparators)
    implements PairGcas {

  /** Returns one comparator for each comparison. Programs too pass the same one again and again. */
  static <T> Function<Comparison, BiPredicate<T, T>> comparatorsOf(Function<T, LongPair> unbox) {
    Map<Comparison, BiPredicate<T, T>> all = new EnumMap<>(Comparison.class);
    for (Comparison each : Comparison.values()) {
      all.put(each, (now, probe) -> Comparisons.holds(each, unbox.apply(now), unbox.apply(probe)));
    }
    return all::get;
  }

  /** Returns a view of the same cell whose comparators throw in place of returning false. */
  GcasView<T> throwing(Throwable thrown) {
    BiPredicate<T, T> otherwise =
        (now, probe) -> {
          throw Throwables.rethrow(thrown);
        };
    return new GcasView<>(cell, box, unbox, comparators.andThen(plain -> plain.or(otherwise)));
  }

  @Override
  public LongPair get() {
    return unbox.apply(cell.get());
  }

  @Override
  public void set(long first, long second) {
    cell.set(box(first, second));
  }

  @Override
  public boolean compareFirstAndSet(Comparison comparison, long probe, long first, long second) {
    throw new UnsupportedOperationException("Gcas has no compareFirstAndSet");
  }

  @Override
  public boolean compareAndSet(
      Comparison comparison, long probeFirst, long probeSecond, long first, long second) {
    return cell.compareAndSet(
        comparators.apply(comparison), box(probeFirst, probeSecond), box(first, second));
  }

  @Override
  public LongPair compareAndExchange(
      Comparison comparison, long probeFirst, long probeSecond, long first, long second) {
    return unbox.apply(
        cell.compareAndExchange(
            comparators.apply(comparison), box(probeFirst, probeSecond), box(first, second)));
  }

  @Override
  public Progress progress() {
    return cell.progress();
  }

  private T box(long first, long second) {
    return box.apply(new LongPair(first, second));
  }
}
