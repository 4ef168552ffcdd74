package io.gcas.api.internal;

import java.util.function.Predicate;

/**
 * The methods of {@link HelpingCell} that the operations of a cell are built from. That class
 * defines a <i>box</i> and a <i>request</i>.
 *
 * <p>A general or keyed cell extends a subclass of {@code HelpingCell}, which stores the box, and
 * implements {@link HelpedGcas} or {@link HelpedKeyedGcas}. So each storage and each kind of cell
 * is written once, and a cell is still a single object.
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

  /** Tries once to replace a loaded box. Returns false at once while any request is published. */
  boolean tryReplace(Object box, V update);

  /** Returns the current value, in a bounded number of steps. */
  V read();

  /** Replaces the value unconditionally, in a bounded number of steps. */
  void write(V update);

  /** Performs one GCAS, in a bounded number of steps whatever other threads do. */
  Answer<V> contend(Predicate<? super V> condition, V update);

  /** A condition that runs a user's comparator. */
  interface UsersCondition<V> extends Predicate<V> {}

  /** The result of a GCAS: the value that was compared, and whether it was replaced. */
  record Answer<V>(V witness, boolean swapped) {}
}
