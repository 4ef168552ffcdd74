package io.gcas.conformance.model;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;

/** The longs that tests put into cells. */
public final class BoundaryValues {
  /** Values at which a sign, a subtraction or a narrowing goes wrong, and odd bit patterns. */
  public static final List<Long> ALL =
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
          Long.MAX_VALUE,
          0x7ff0_0000_0000_0000L, // as a double: infinity,
          0x7ff0_0000_0000_0001L, // a signalling NaN,
          0x7ff8_0000_0000_0000L, // the usual NaN,
          0xfff8_0000_0000_0001L, // and one with a sign and a payload
          0x7f80_0001_ff80_0001L, // two floats that are signalling NaNs
          0x8000_0000_8000_0000L, // two that are -0.0
          1L << 47, // as an address: not canonical,
          1L << 56, // and with a tag in its top byte
          1L << 62, // too large for a tagged integer
          0x0123_4567_89ab_cdefL, // every byte differs
          0xdead_beef_dead_beefL); // a usual mark for "free"

  private BoundaryValues() {}

  /** Returns a source of a few boundaries and random longs: so few that they are often equal. */
  public static LongSupplier few(SplittableRandom random) {
    long[] words = new long[3];
    for (int i = 0; i < words.length; i++) {
      words[i] = random.nextBoolean() ? ALL.get(random.nextInt(ALL.size())) : random.nextLong();
    }
    return () -> words[random.nextInt(words.length)];
  }
}
