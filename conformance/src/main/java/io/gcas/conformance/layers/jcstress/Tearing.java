package io.gcas.conformance.layers.jcstress;

import static io.gcas.api.Comparison.EQUAL;
import static io.gcas.api.Comparison.LESS;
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
 * No call may act on a mix of two values. Unless a test says otherwise, both words of every value
 * written are equal.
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

  /** The lower limit for a reader that swaps, since it can starve a lock-free writer. */
  private static final int MOST_SWAPS = 300;

  private Tearing() {}

  private static void flip(PairGcas cell) {
    for (int i = 0; i < WRITES / 2; i++) {
      cell.set(-1, -1);
      cell.compareAndSet(EQUAL, -1, -1, 0, 0);
    }
    cell.set(LAST, LAST);
  }

  private static void watch(
      PairGcas cell, int most, Function<PairGcas, LongPair> read, ZZ_Result r) {
    boolean isTorn = false;
    boolean overlapped = false;
    long first = 0;
    for (int i = 0; i < most && first != LAST; i++) {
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
      watch(cell, MOST_READS, PairGcas::get, r);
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
      watch(cell, MOST_READS, pair -> pair.compareAndExchange(EQUAL, 9, 9, 9, 9), r);
    }
  }

  /** A swap must never succeed by finding a mix. */
  @JCStressTest
  @State
  @JCStressMeta(TornRead.class)
  @InWords(
      "While another thread wrote only pairs of two equal words, compareAndSet(EQUAL, 0, -1,"
          + " 0, 0) or compareAndSet(EQUAL, -1, 0, 0, 0) returned true.")
  public static class TornComparison {
    private final PairGcas cell = Cells.newCell();

    @Actor
    public void write() {
      flip(cell);
    }

    @Actor
    public void read(ZZ_Result r) {
      watch(cell, MOST_READS, TornComparison::lookForAMix, r);
    }

    private static LongPair lookForAMix(PairGcas pair) {
      boolean found =
          pair.compareAndSet(EQUAL, 0, -1, 0, 0) || pair.compareAndSet(EQUAL, -1, 0, 0, 0);
      long first = pair.first();
      return new LongPair(first, found ? ~first : first);
    }
  }

  /** A swap must never refuse because of a mix. Every value but the last is below the probe. */
  @JCStressTest
  @State
  @Outcome(id = "false, true", expect = ACCEPTABLE_INTERESTING, desc = "swaps amid writes")
  @Outcome(id = "false, false", expect = ACCEPTABLE, desc = "the two did not meet")
  @Outcome(expect = FORBIDDEN, desc = "refused, though the comparison held for every whole value")
  @InWords(
      "While another thread called set(-1, 9) and set(0, -9) in turn, compareAndSet(LESS, 0,"
          + " 0, 0, -9) returned false. A torn read can cause that, and so can giving up after a"
          + " lost race.")
  public static class TornRefusal {
    private final PairGcas cell = Cells.newCell(-9);

    @Actor
    public void write() {
      for (int i = 0; i < WRITES / 2; i++) {
        cell.set(-1, 9);
        cell.set(0, -9);
      }
      cell.set(LAST, LAST);
    }

    @Actor
    public void swap(ZZ_Result r) {
      watch(cell, MOST_SWAPS, TornRefusal::swapIfBelow, r);
    }

    /** Swaps, and answers in the form that watch() reads. A success counts as an overlap. */
    private static LongPair swapIfBelow(PairGcas pair) {
      boolean swapped = pair.compareAndSet(LESS, 0, 0, 0, -9);
      return swapped ? new LongPair(-1, -1) : new LongPair(pair.first(), LAST);
    }
  }
}
