package io.gcas.offheap.programs;

import io.gcas.api.Comparison;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;

/** A count in a pair, with a checksum in the second word that exposes a torn read or write. */
public record Tally(PairGcas cell) {
  public long read() {
    LongPair pair = cell.get();
    if (pair.second() != checksum(pair.first())) {
      throw new AssertionError("torn: " + pair);
    }
    return pair.first();
  }

  /** Adds one at a time, by each kind of swap in turn. */
  public void add(long updates) {
    for (long done = 0; done < updates; ) {
      if (tryIncrement(read(), done % 3)) {
        done++;
      }
    }
  }

  private boolean tryIncrement(long count, long kind) {
    long next = count + 1;
    if (kind == 0) {
      return cell.compareAndSet(Comparison.EQUAL, count, checksum(count), next, checksum(next));
    }
    if (kind == 1) {
      return cell.compareFirstAndSet(Comparison.LESS, next, next, checksum(next));
    }
    LongPair witness =
        cell.compareAndExchange(Comparison.EQUAL, count, checksum(count), next, checksum(next));
    return witness.equals(new LongPair(count, checksum(count)));
  }

  /** One-to-one, and 0 for 0, so that zeroed memory is a count of none. */
  private static long checksum(long count) {
    return count * 0x9e3779b97f4a7c15L;
  }
}
