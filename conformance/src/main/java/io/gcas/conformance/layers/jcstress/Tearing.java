package io.gcas.conformance.layers.jcstress;

import static io.gcas.api.Comparison.EQUAL;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import java.util.function.Function;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/**
 * No call may return a mix of two values. Both words of every value written are equal.
 *
 * <p>Two loads from one cache line are a nanosecond apart, and a reader that makes one call for
 * each write runs ahead of the writer and never meets it. So here the reader keeps reading until
 * the writer is done, and reports whether it saw the value change.
 */
public final class Tearing {

  /** The writes in one sample. A single write would be over before the reader noticed it. */
  private static final int WRITES = 64;

  /** The value that tells the reader to stop. */
  private static final long LAST = 1;

  /** The most reads in one sample, in case the writer has lost its processor. */
  private static final int MOST_READS = 20_000;

  private Tearing() {}

  private static void flip(PairGcas cell) {
    for (int i = 0; i < WRITES / 2; i++) {
      cell.set(-1, -1);
      cell.compareAndSet(EQUAL, -1, -1, 0, 0);
    }
    cell.set(LAST, LAST);
  }

  private static void watch(PairGcas cell, Function<PairGcas, LongPair> read, ZZ_Result r) {
    boolean isTorn = false;
    boolean overlapped = false;
    long first = 0;
    for (int i = 0; i < MOST_READS && first != LAST; i++) {
      LongPair seen = read.apply(cell);
      first = seen.first();
      isTorn |= first != seen.second();
      overlapped |= first == -1;
    }
    r.r1 = isTorn;
    r.r2 = overlapped;
  }

  /** {@code get} must never return a mix. */
  @JCStressTest
  @State
  @Outcome(id = "false, true", expect = ACCEPTABLE_INTERESTING, desc = "whole values amid writes")
  @Outcome(id = "false, false", expect = ACCEPTABLE, desc = "the two did not meet")
  @Outcome(expect = FORBIDDEN, desc = "a read mixed two values")
  @InWords(
      "While another thread wrote only pairs of two equal words, get() returned a pair whose"
          + " words differ.")
  public static class TornRead {
    private final PairGcas cell = Cells.newCell();

    @Actor
    public void write() {
      flip(cell);
    }

    @Actor
    public void read(ZZ_Result r) {
      watch(cell, PairGcas::get, r);
    }
  }

  /** A refused exchange must never return a mix. */
  @JCStressTest
  @State
  @JCStressMeta(TornRead.class)
  @InWords(
      "While another thread wrote only pairs of two equal words, a refused compareAndExchange"
          + " returned a pair whose words differ.")
  public static class TornWitness {
    private final PairGcas cell = Cells.newCell();

    @Actor
    public void write() {
      flip(cell);
    }

    @Actor
    public void read(ZZ_Result r) {
      watch(cell, pair -> pair.compareAndExchange(EQUAL, 9, 9, 9, 9), r);
    }
  }
}
