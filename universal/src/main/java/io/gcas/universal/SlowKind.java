package io.gcas.universal;

/**
 * The class of function whose runs have lately been slow. A slow run loses to any quick one, so
 * such an operation announces itself without trying the fast path, and others wait for its run
 * instead of repeating it. Null stands for none.
 *
 * @param hash that of the class, which must stay free to be unloaded
 * @param nanos how long a run takes, or 0 if none has counted yet. A run that stalled and lost says
 *     nothing about the next.
 * @param credit the runs until it is forgotten, in case the contention has gone
 */
record SlowKind(int hash, long nanos, int credit) {
  /** Several times what an announcement costs. */
  private static final long SLOW_NANOS = 10_000;

  /** The longest that a thread which stalls in a run can hold up the others. */
  private static final long MOST_PATIENCE = 10_000_000;

  private static final int CREDIT = 256;

  static boolean isSlow(long nanos) {
    return nanos > SLOW_NANOS;
  }

  static boolean covers(SlowKind slow, Object kind) {
    return slow != null && slow.hash == kind.getClass().hashCode();
  }

  /** Returns how long others should wait for a run of that kind. */
  static long patience(SlowKind slow, Object kind) {
    return covers(slow, kind) ? Math.min(2 * slow.nanos, MOST_PATIENCE) : 0;
  }

  /** Returns what to remember after a run that was slow, or was of the remembered kind. */
  static SlowKind after(SlowKind slow, Object kind, long nanos, boolean counted) {
    if (!covers(slow, kind)) {
      return new SlowKind(kind.getClass().hashCode(), counted ? nanos : 0, CREDIT);
    }
    if (!counted) {
      return slow;
    }
    // One run that the system interrupted must not make everyone wait that long.
    long typical = slow.nanos == 0 ? nanos : Math.min(nanos, 2 * slow.nanos);
    return isSlow(nanos) && slow.credit > 1
        ? new SlowKind(slow.hash, typical, slow.credit - 1)
        : null;
  }
}
