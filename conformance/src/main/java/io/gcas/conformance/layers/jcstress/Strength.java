package io.gcas.conformance.layers.jcstress;

import static io.gcas.api.Comparison.EQUAL;
import static io.gcas.api.Comparison.LESS;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.gcas.api.PairGcas;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZJ_Result;
import org.openjdk.jcstress.infra.results.ZZJ_Result;

/** A swap whose comparison holds for every value that the cell ever has must succeed. */
public final class Strength {
  private Strength() {}

  /** Another thread changes the value to another for which the comparison holds. */
  @JCStressTest
  @State
  @Outcome(id = "true, true, 2", expect = ACCEPTABLE, desc = "raised to 1, then to 2")
  @Outcome(id = "false, true, 2", expect = ACCEPTABLE, desc = "raised to 2, which refused 1")
  @Outcome(id = ".*, false, .*", expect = FORBIDDEN, desc = "refused, though 0 and 1 are below 2")
  @Outcome(expect = FORBIDDEN, desc = "the maximum was lost")
  @InWords(
      "On (0, 0), compareAndSet(LESS, 1, 1, 1, 1) returned %s and a racing"
          + " compareAndSet(LESS, 2, 2, 2, 2) returned %s. Then first() returned %s.")
  public static class Maximum {
    private final PairGcas cell = Cells.newCell();

    @Actor
    public void one(ZZJ_Result r) {
      r.r1 = cell.compareAndSet(LESS, 1, 1, 1, 1);
    }

    @Actor
    public void two(ZZJ_Result r) {
      r.r2 = cell.compareAndSet(LESS, 2, 2, 2, 2);
    }

    @Arbiter
    public void after(ZZJ_Result r) {
      r.r3 = cell.first();
    }
  }

  /** Another thread rewrites the same value, which fools a cell that compares references. */
  @JCStressTest
  @State
  @Outcome(id = "true, 0", expect = ACCEPTABLE, desc = "the swap came first")
  @Outcome(id = "true, 1", expect = ACCEPTABLE, desc = "the rewrite came first")
  @Outcome(expect = FORBIDDEN, desc = "refused, though the value was equal throughout")
  @InWords(
      "On (0, 0), compareAndSet(EQUAL, 0, 0, 1, 1) returned %s while another thread called"
          + " set(0, 0). Then first() returned %s.")
  public static class EqualRewrite {
    private final PairGcas cell = Cells.newCell();

    @Actor
    public void swap(ZJ_Result r) {
      r.r1 = cell.compareAndSet(EQUAL, 0, 0, 1, 1);
    }

    @Actor
    public void rewrite() {
      cell.set(0, 0);
    }

    @Arbiter
    public void after(ZJ_Result r) {
      r.r2 = cell.first();
    }
  }

  /** Another thread changes only the word that is not compared. */
  @JCStressTest
  @State
  @Outcome(id = "true, 7", expect = ACCEPTABLE, desc = "the swap came first")
  @Outcome(id = "true, 1", expect = ACCEPTABLE, desc = "the set came first")
  @Outcome(expect = FORBIDDEN, desc = "refused, though the first word was equal throughout")
  @InWords(
      "On (0, 0), compareFirstAndSet(EQUAL, 0, 1, 1) returned %s while another thread called"
          + " set(0, 7). Then second() returned %s.")
  public static class SecondWordChange {
    private final PairGcas cell = Cells.newCell();

    @Actor
    public void swap(ZJ_Result r) {
      r.r1 = cell.compareFirstAndSet(EQUAL, 0, 1, 1);
    }

    @Actor
    public void change() {
      cell.set(0, 7);
    }

    @Arbiter
    public void after(ZJ_Result r) {
      r.r2 = cell.second();
    }
  }
}
