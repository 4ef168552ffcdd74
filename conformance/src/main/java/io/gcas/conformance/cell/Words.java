package io.gcas.conformance.cell;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;

/** The longs that tests put into cells. */
public final class Words {
  /** Where a sign, a subtraction, a narrowing, a box cache or a double goes wrong. */
  public static final List<Long> BOUNDARIES =
      List.of(
          Long.MIN_VALUE,
          Long.MIN_VALUE + 1,
          -(1L << 32),
          (long) Integer.MIN_VALUE,
          -1L,
          0L,
          1L,
          128L,
          1L << 31,
          1L << 32,
          1L << 53,
          (1L << 53) + 1,
          Long.MAX_VALUE - 1,
          Long.MAX_VALUE);

  private Words() {}

  /** Returns a source of a few boundaries and random longs: so few that they are often equal. */
  public static LongSupplier few(SplittableRandom random) {
    long[] words = new long[3];
    for (int i = 0; i < words.length; i++) {
      words[i] =
          random.nextBoolean()
              ? BOUNDARIES.get(random.nextInt(BOUNDARIES.size()))
              : random.nextLong();
    }
    return () -> words[random.nextInt(words.length)];
  }
}
