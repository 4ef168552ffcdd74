package io.gcas.offheap.internal;

import io.gcas.api.Comparison;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;
import java.util.Objects;

/**
 * GCAS on 16 bytes of native memory, from a 128-bit CAS.
 *
 * <p>An operation reads the two words one at a time and decides on that guess. One native call then
 * confirms the guess atomically, swapping or not, and is the linearization point. It fails only if
 * the cell was written meanwhile, so the loops are lock-free. A comparison that the first word
 * alone refuses is linearized at that load and makes no native call.
 */
abstract sealed class NativePair implements PairGcas permits SegmentPair, SlabPair {
  // The stored format. Both supported processors are little-endian.
  static final long FIRST = 0;
  static final long SECOND = 8;
  static final long BYTES = 16;

  /** Takes a segment and an offset. */
  static final VarHandle WORD = ValueLayout.JAVA_LONG.varHandle();

  /** Calls {@link InstructionSet#swap} once. */
  abstract int callSwap(long first, long second, long newFirst, long newSecond) throws Throwable;

  /** Calls {@link InstructionSet#holds} once. */
  abstract int callHolds(long first, long second) throws Throwable;

  @Override
  public abstract long first();

  @Override
  public abstract long second();

  @Override
  public final LongPair get() {
    while (true) {
      long first = first();
      long second = second();
      if (holds(first, second)) {
        return new LongPair(first, second);
      }
    }
  }

  @Override
  public final void set(long first, long second) {
    boolean swapped;
    do {
      swapped = swap(first(), second(), first, second);
    } while (!swapped);
  }

  @Override
  public final boolean compareFirstAndSet(
      Comparison comparison, long probe, long first, long second) {
    Objects.requireNonNull(comparison, "comparison");
    while (true) {
      long seenFirst = first();
      if (!comparison.test(seenFirst, probe)) {
        return false;
      }
      if (swap(seenFirst, second(), first, second)) {
        return true;
      }
    }
  }

  @Override
  public final boolean compareAndSet(
      Comparison comparison, long probeFirst, long probeSecond, long first, long second) {
    if (comparison == Comparison.EQUAL) { // No loop: the derived cells are wait-free through this.
      return first() == probeFirst && swap(probeFirst, probeSecond, first, second);
    }
    Objects.requireNonNull(comparison, "comparison");
    while (true) {
      long seenFirst = first();
      if (seenFirst != probeFirst && !comparison.test(seenFirst, probeFirst)) {
        return false;
      }
      long seenSecond = second();
      boolean wanted = seenFirst != probeFirst || comparison.test(seenSecond, probeSecond);
      if (wanted ? swap(seenFirst, seenSecond, first, second) : holds(seenFirst, seenSecond)) {
        return wanted;
      }
    }
  }

  @Override
  public final LongPair compareAndExchange(
      Comparison comparison, long probeFirst, long probeSecond, long first, long second) {
    Objects.requireNonNull(comparison, "comparison");
    while (true) {
      long seenFirst = first();
      long seenSecond = second();
      boolean wanted =
          seenFirst != probeFirst
              ? comparison.test(seenFirst, probeFirst)
              : comparison.test(seenSecond, probeSecond);
      if (wanted ? swap(seenFirst, seenSecond, first, second) : holds(seenFirst, seenSecond)) {
        return new LongPair(seenFirst, seenSecond);
      }
    }
  }

  @Override
  public final Progress progress() {
    return Progress.LOCK_FREE;
  }

  /**
   * Never throws: a debugger or a log may call it on any thread, and after the arena has closed.
   */
  @Override
  public final String toString() {
    try {
      return get().toString();
    } catch (IllegalStateException | WrongThreadException e) {
      return "(unreadable: " + e.getMessage() + ")";
    }
  }

  private boolean swap(long first, long second, long newFirst, long newSecond) {
    try {
      int result;
      do {
        result = callSwap(first, second, newFirst, newSecond);
      } while (result > InstructionSet.MATCH);
      return result == InstructionSet.MATCH;
    } catch (Throwable e) {
      throw NativeCode.unchecked(e);
    }
  }

  private boolean holds(long first, long second) {
    try {
      int result;
      do {
        result = callHolds(first, second);
      } while (result > InstructionSet.MATCH);
      return result == InstructionSet.MATCH;
    } catch (Throwable e) {
      throw NativeCode.unchecked(e);
    }
  }
}
