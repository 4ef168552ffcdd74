package io.gcas.conformance.bench.jmh;

import java.util.stream.LongStream;

/**
 * Counts every latency, to within 2%. JMH's sampling mode is no substitute: when it thins out its
 * samples it keeps the rare ones, and so it overstates the tail.
 */
public final class Histogram {
  /** Each power of two is divided into 2^5 buckets. */
  private static final int BITS = 5;

  private final long[] buckets = new long[(Long.SIZE - BITS) << BITS];
  private long longest;

  /** Counts one latency. A negative one, from a clock that went back, counts as zero. */
  public void add(long nanos) {
    long value = Math.max(nanos, 0);
    int shift = Math.max(0, Long.SIZE - 1 - BITS - Long.numberOfLeadingZeros(value));
    buckets[(shift << BITS) + (int) (value >> shift)]++;
    longest = Math.max(longest, value);
  }

  public void addAll(Histogram other) {
    for (int i = 0; i < buckets.length; i++) {
      buckets[i] += other.buckets[i];
    }
    longest = Math.max(longest, other.longest);
  }

  /** Returns the nanoseconds within which that percentage of calls ended, or NaN if none did. */
  public double percentile(double percent) {
    long total = LongStream.of(buckets).sum();
    if (total == 0 || percent == 100) {
      return total == 0 ? Double.NaN : longest;
    }
    int bucket = 0;
    for (long seen = buckets[0]; 100.0 * seen < percent * total; seen += buckets[bucket]) {
      bucket++;
    }
    int shift = Math.max(0, (bucket >> BITS) - 1);
    long lowest = (long) (bucket - (shift << BITS)) << shift;
    return Math.min(lowest + (1L << shift >> 1), longest);
  }
}
