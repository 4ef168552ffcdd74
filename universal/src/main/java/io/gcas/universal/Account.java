package io.gcas.universal;

/**
 * What the {@link ContentionManager} remembers of the current thread, for all objects together.
 * Times are in nanoseconds. The thread keeps them in an array, which pins no class loader.
 */
final class Account {
  private static final ThreadLocal<long[]> OF_THREAD = new ThreadLocal<>();

  private final long[] values;

  Account() {
    long[] existing = OF_THREAD.get();
    values = existing != null ? existing : new long[4];
    if (existing == null) {
      OF_THREAD.set(values);
    }
  }

  /** Returns when the thread last left a slow path. */
  long leftAt() {
    return values[0];
  }

  /** Returns how much time it had wasted there. */
  long wasted() {
    return values[1];
  }

  void leave(long at, long wasted) {
    values[0] = at;
    values[1] = wasted;
  }

  /** Returns its debt. A negative debt is a credit. */
  long debt() {
    return values[2];
  }

  void setDebt(long debt) {
    values[2] = debt;
  }

  /** Returns how long its latest run took. */
  long run() {
    return values[3];
  }

  void setRun(long nanos) {
    values[3] = nanos;
  }
}
