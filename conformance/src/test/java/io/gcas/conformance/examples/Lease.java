package io.gcas.conformance.examples;

import static io.gcas.api.Comparison.EQUAL;
import static io.gcas.api.Comparison.LESS_OR_EQUAL;

import io.gcas.api.PairGcas;
import io.gcas.offheap.OffHeap;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/**
 * A lease that the processes of one machine share through a file, and a value that it guards. Each
 * holder gets a higher fencing token than the last, and the value refuses a token once it has seen
 * a higher one. Times are those of a clock that all share, such as {@code currentTimeMillis}.
 */
final class Lease {
  /** The latest token, and when its lease expires. A new file reads (0, 0): free. */
  private final PairGcas holder;

  /** The highest token that has written, and what it wrote. */
  private final PairGcas guarded;

  /** Maps the file, creating it if need be, until the arena is closed. */
  Lease(Path file, Arena arena) throws IOException {
    List<PairGcas> pairs = OffHeap.mapPairs(file, 2, arena);
    holder = pairs.get(0);
    guarded = pairs.get(1);
  }

  /** Returns a new token, or nothing if the lease is held or a rival has just taken it. */
  OptionalLong tryAcquire(long now, long expiry) {
    long token = holder.first();
    // Tokens only grow, so (token, expiry) <= (token, now) means: same holder, and expired.
    boolean taken = holder.compareAndSet(LESS_OR_EQUAL, token, now, token + 1, expiry);
    return taken ? OptionalLong.of(token + 1) : OptionalLong.empty();
  }

  /** Moves the expiry, unless there has been a later holder. An expiry of 0 releases the lease. */
  boolean renew(long token, long expiry) {
    return holder.compareFirstAndSet(EQUAL, token, token, expiry);
  }

  /** Writes the value, unless a later holder has written. */
  boolean write(long token, long value) {
    return guarded.compareFirstAndSet(LESS_OR_EQUAL, token, token, value);
  }

  long read() {
    return guarded.second();
  }
}
