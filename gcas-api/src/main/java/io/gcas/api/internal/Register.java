package io.gcas.api.internal;

import java.util.function.Predicate;

/**
 * What the three kinds of cell need from {@link HelpingCell}.
 *
 * <p>A cell is a storage class that extends {@code HelpingCell}, mixed with one of the interfaces
 * that extend this one. So each storage and each kind is written once, and a cell is still a single
 * object, one load away from its value.
 *
 * <p>Every write has the same shape: {@code load}, compare, {@code tryReplace}, and only if that
 * settles nothing, {@code contend}. The first part is spelt out in each method so that it allocates
 * no closure and inlines into the caller.
 *
 * @param <V> the type of the value
 */
public interface Register<V> {
  /** Returns the current box. May return null, but only if a box was installed meanwhile. */
  Object load();

  /** Returns the value in a box. */
  V valueIn(Object box);

  /** Tries once to replace a loaded box. Declines while any request waits. */
  boolean tryReplace(Object box, V update);

  /** Returns the current value, in a bounded number of steps. */
  V read();

  /** Replaces the value unconditionally, in a bounded number of steps. */
  void write(V update);

  /** Performs one GCAS, in a bounded number of steps whatever other threads do. */
  Answer<V> contend(Predicate<? super V> condition, V update);

  /** The result of a GCAS: the value that was compared, and whether it was replaced. */
  record Answer<V>(V witness, boolean swapped) {}
}
