package io.gcas.universal;

/** A thread's <i>debt</i>, which grows while collisions waste over a quarter of its time. */
final class Account {
  /** It holds an array, because a class of ours would keep its class loader alive. */
  private static final ThreadLocal<long[]> OF_THREAD = new ThreadLocal<>();

  /** The debt, the time until which a collision adds to it, and all time spent in slow paths. */
  private final long[] values;

  Account() {
    long[] existing = OF_THREAD.get();
    values = existing != null ? existing : new long[3];
    if (existing == null) {
      OF_THREAD.set(values);
    }
  }

  /** Counts a collision, for at most {@code most}, and tells whether the thread should rest. */
  boolean enter(long now, long most) {
    values[0] = Math.max(values[0] + Math.min(values[1] - now, most), Math.min(values[0], 0));
    return values[0] > 4 * most;
  }

  void setCredit(long credit) {
    values[0] = -credit;
  }

  void leave(long now, long wasted, long most) {
    values[1] = now + 3 * Math.min(wasted, most);
    values[2] += wasted;
  }

  long waited() {
    return values[2];
  }
}
