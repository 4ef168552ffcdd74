package io.gcas.conformance.model;

import io.gcas.api.Comparison;
import io.gcas.api.Gcas;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import java.util.function.BiPredicate;
import java.util.function.Function;

/** Presents a {@link Gcas} as a pair cell, by boxing each pair as its value. */
record GcasView<T>(Gcas<T> cell, Function<LongPair, T> box, Function<T, LongPair> unbox)
    implements PairGcas {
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
        comparator(comparison, unbox), box(probeFirst, probeSecond), box(first, second));
  }

  @Override
  public LongPair compareAndExchange(
      Comparison comparison, long probeFirst, long probeSecond, long first, long second) {
    return unbox.apply(
        cell.compareAndExchange(
            comparator(comparison, unbox), box(probeFirst, probeSecond), box(first, second)));
  }

  @Override
  public Progress progress() {
    return cell.progress();
  }

  private T box(long first, long second) {
    return box.apply(new LongPair(first, second));
  }

  /** Returns the comparator. This method is static so that it does not keep the cell alive. */
  private static <T> BiPredicate<T, T> comparator(
      Comparison comparison, Function<T, LongPair> unbox) {
    return (current, probe) ->
        Comparisons.holds(comparison, unbox.apply(current), unbox.apply(probe));
  }
}
