package io.gcas.conformance.model;

import io.gcas.api.LongPair;
import java.util.Arrays;

/**
 * A legal order of the first few events of each thread of a {@link History}. Two prefixes are equal
 * if they hold the same events and lead to the same value, since the same events can then follow
 * both.
 */
public final class Prefix {
  /** This prefix without its last event. The empty prefix has neither. */
  public final Prefix shorter;

  public final Event last;
  public final int lastThread;
  public final LongPair value;
  public final int length;

  /** How many events of each thread this holds. */
  private final int[] taken;

  private Prefix(Prefix shorter, Event last, int lastThread, LongPair value, int[] taken) {
    this.shorter = shorter;
    this.last = last;
    this.lastThread = lastThread;
    this.value = value;
    this.length = shorter == null ? 0 : shorter.length + 1;
    this.taken = taken;
  }

  static Prefix empty(int threads, LongPair initial) {
    return new Prefix(null, null, -1, initial, new int[threads]);
  }

  Prefix then(int thread, Event event, LongPair next) {
    int[] more = taken.clone();
    more[thread]++;
    return new Prefix(this, event, thread, next, more);
  }

  public int takenFrom(int thread) {
    return taken[thread];
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Prefix that
        && Arrays.equals(taken, that.taken)
        && value.equals(that.value);
  }

  @Override
  public int hashCode() {
    return (taken[0] * 1_009 + length) * 1_000_003 + value.hashCode();
  }
}
