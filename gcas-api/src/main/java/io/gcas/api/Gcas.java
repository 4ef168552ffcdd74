package io.gcas.api;

import java.util.function.BiPredicate;

/**
 * A cell that holds any value and swaps it under any comparator. The {@linkplain io.gcas.api
 * package documentation} gives the rules on atomicity, ordering and null.
 *
 * <h2>What a comparator must obey</h2>
 *
 * <p>A comparator receives the current value, and then the <i>probe</i> that the caller passed. It
 * may run several times, on other threads, on a value that has since been replaced, and after its
 * caller has returned; only one run counts. So it must end, have no side effects, and depend only
 * on its arguments. What it reads of a value must not change once that value has been stored, even
 * after it is replaced. If the run that counts throws, the caller alone gets that exception, and
 * the cell stays as it was. A comparator must call no cell, not even to read it, and take no lock.
 * If it writes its own cell, that call either takes effect or throws {@link IllegalStateException};
 * one that writes another cell can deadlock on a blocking provider.
 *
 * @param <T> the type of the value
 * @since 1.0
 */
public interface Gcas<T> {
  /**
   * Reads the cell.
   *
   * @return the current value
   */
  T get();

  /**
   * Replaces the value unconditionally.
   *
   * @param value the new value
   */
  void set(T value);

  /**
   * Atomically replaces the value if {@code comparator.test(current, probe)} holds.
   *
   * @param comparator decides whether to swap
   * @param probe the comparator's second argument
   * @param update the new value
   * @return whether the value was replaced
   */
  boolean compareAndSet(BiPredicate<? super T, ? super T> comparator, T probe, T update);

  /**
   * Acts as {@link #compareAndSet}, and returns the value that was compared.
   *
   * @param comparator decides whether to swap
   * @param probe the comparator's second argument
   * @param update the new value
   * @return the value that was compared; it was replaced exactly if the comparator held for it
   */
  T compareAndExchange(BiPredicate<? super T, ? super T> comparator, T probe, T update);

  /**
   * Tells what this cell guarantees.
   *
   * @return the weakest guarantee of any of its operations
   */
  Progress progress();
}
