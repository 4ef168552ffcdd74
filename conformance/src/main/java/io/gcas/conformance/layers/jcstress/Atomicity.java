package io.gcas.conformance.layers.jcstress;

import static io.gcas.api.Comparison.EQUAL;
import static io.gcas.api.Comparison.LESS;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.gcas.api.FetchAndIncrement;
import io.gcas.api.PairGcas;
import io.gcas.conformance.fork.ProviderUnderTest;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJJ_Result;
import org.openjdk.jcstress.infra.results.ZJ_Result;
import org.openjdk.jcstress.infra.results.ZZJ_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** Tests that each operation happens at one instant. */
public final class Atomicity {
  private Atomicity() {}

  /** Two swaps from the same value. */
  @JCStressTest
  @State
  @Outcome(
      id = {"true, false, 1", "false, true, 2"},
      expect = ACCEPTABLE,
      desc = "one swap won")
  @Outcome(id = "false, false, 0", expect = ACCEPTABLE, desc = "spurious, which Strength looks for")
  @Outcome(id = "true, true, .*", expect = FORBIDDEN, desc = "both swaps replaced the same value")
  @Outcome(expect = FORBIDDEN, desc = "the value left is not the winner's")
  @InWords(
      "On (0, 0), compareAndSet(EQUAL, 0, 0, 1, 1) returned %s and a racing"
          + " compareAndSet(EQUAL, 0, 0, 2, 2) returned %s. Then first() returned %s.")
  public static class OneWinner {
    private final PairGcas cell = Cells.newCell();

    @Actor
    public void one(ZZJ_Result r) {
      r.r1 = cell.compareAndSet(EQUAL, 0, 0, 1, 1);
    }

    @Actor
    public void two(ZZJ_Result r) {
      r.r2 = cell.compareAndSet(EQUAL, 0, 0, 2, 2);
    }

    @Arbiter
    public void after(ZZJ_Result r) {
      r.r3 = cell.first();
    }
  }

  /** Two identical swaps. The loser must fail, though it finds its own update in the cell. */
  @JCStressTest
  @State
  @Outcome(id = "true, false|false, .*", expect = ACCEPTABLE, desc = "at most one swap won")
  @Outcome(expect = FORBIDDEN, desc = "both swaps replaced the same value")
  @InWords(
      "On (0, 0), two threads called compareAndSet(EQUAL, 0, 0, 1, 1), which returned %s and"
          + " %s.")
  public static class OneWinnerOfTwins {
    private final PairGcas cell = Cells.newCell();

    @Actor
    public void one(ZZ_Result r) {
      r.r1 = cell.compareAndSet(EQUAL, 0, 0, 1, 1);
    }

    @Actor
    public void two(ZZ_Result r) {
      r.r2 = cell.compareAndSet(EQUAL, 0, 0, 1, 1);
    }
  }

  /** Two swaps from the same first word. */
  @JCStressTest
  @State
  @JCStressMeta(OneWinner.class)
  @InWords(
      "On (0, 0), compareFirstAndSet(EQUAL, 0, 1, 1) returned %s and a racing"
          + " compareFirstAndSet(EQUAL, 0, 2, 2) returned %s. Then second() returned %s.")
  public static class OneWinnerByFirstWord {
    private final PairGcas cell = Cells.newCell();

    @Actor
    public void one(ZZJ_Result r) {
      r.r1 = cell.compareFirstAndSet(EQUAL, 0, 1, 1);
    }

    @Actor
    public void two(ZZJ_Result r) {
      r.r2 = cell.compareFirstAndSet(EQUAL, 0, 2, 2);
    }

    @Arbiter
    public void after(ZZJ_Result r) {
      r.r3 = cell.second();
    }
  }

  /** A set cannot land between a swap's comparison and its write. */
  @JCStressTest
  @State
  @Outcome(id = "true, 2", expect = ACCEPTABLE, desc = "the swap came first")
  @Outcome(id = "false, 2", expect = ACCEPTABLE, desc = "the set came first")
  @Outcome(expect = FORBIDDEN, desc = "the set was lost")
  @InWords(
      "On (0, 0), compareAndSet(EQUAL, 0, 0, 1, 1) returned %s while another thread called"
          + " set(2, 2). Then first() returned %s.")
  public static class SetAgainstSwap {
    private final PairGcas cell = Cells.newCell();

    @Actor
    public void swap(ZJ_Result r) {
      r.r1 = cell.compareAndSet(EQUAL, 0, 0, 1, 1);
    }

    @Actor
    public void set() {
      cell.set(2, 2);
    }

    @Arbiter
    public void after(ZJ_Result r) {
      r.r2 = cell.first();
    }
  }

  /** Two exchanges raise the cell to a maximum, and each returns what it compared. */
  @JCStressTest
  @State
  @Outcome(id = "0, 1, 2", expect = ACCEPTABLE, desc = "raised to 1, then to 2")
  @Outcome(id = "2, 0, 2", expect = ACCEPTABLE, desc = "raised to 2, which refused 1")
  @Outcome(expect = FORBIDDEN, desc = "an exchange returned one value and acted on another")
  @InWords(
      "On (0, 0), compareAndExchange(LESS, 1, 1, 1, 1) returned the second word %s and a"
          + " racing compareAndExchange(LESS, 2, 2, 2, 2) returned the second word %s. Then first()"
          + " returned %s.")
  public static class Witness {
    private final PairGcas cell = Cells.newCell();

    @Actor
    public void one(JJJ_Result r) {
      r.r1 = cell.compareAndExchange(LESS, 1, 1, 1, 1).second();
    }

    @Actor
    public void two(JJJ_Result r) {
      r.r2 = cell.compareAndExchange(LESS, 2, 2, 2, 2).second();
    }

    @Arbiter
    public void after(JJJ_Result r) {
      r.r3 = cell.first();
    }
  }

  /** Two threads draw from one counter, and a third draw follows. */
  @JCStressTest
  @State
  @Outcome(
      id = {"0, 1, 2", "1, 0, 2"},
      expect = ACCEPTABLE,
      desc = "a ticket each")
  @Outcome(expect = FORBIDDEN, desc = "a ticket was repeated or skipped")
  @InWords(
      "On a counter at 0, two racing calls of getAndIncrement() returned %s and %s. Then a"
          + " third returned %s.")
  public static class Tickets {
    private final FetchAndIncrement counter = ProviderUnderTest.get().newCounter(0);

    @Actor
    public void one(JJJ_Result r) {
      r.r1 = counter.getAndIncrement();
    }

    @Actor
    public void two(JJJ_Result r) {
      r.r2 = counter.getAndIncrement();
    }

    @Arbiter
    public void after(JJJ_Result r) {
      r.r3 = counter.getAndIncrement();
    }
  }
}
