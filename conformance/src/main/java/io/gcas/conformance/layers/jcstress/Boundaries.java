package io.gcas.conformance.layers.jcstress;

import static io.gcas.api.Comparison.NOT_EQUAL;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.gcas.api.FetchAndIncrement;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.conformance.fork.ProviderUnderTest;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJJ_Result;

/**
 * Races that start just below a power of two, where a carry or a change of representation takes a
 * second step. Results are offsets from the starting value.
 */
public final class Boundaries {
  /** Stands for a value whose two words differ. */
  private static final long WILD = 99;

  private Boundaries() {}

  /** Two threads increment one counter across a power of two, and a third increment follows. */
  @JCStressTest
  @State
  @Outcome(
      id = {"0, 1, 2", "1, 0, 2"},
      expect = ACCEPTABLE,
      desc = "a ticket each")
  @Outcome(expect = FORBIDDEN, desc = "a ticket was repeated or skipped at a power of two")
  @InWords(
      "On a counter at n, just below a power of two, racing calls of getAndIncrement()"
          + " returned n + %s and n + %s. Then a third returned n + %s.")
  public static class TicketsAtABoundary {
    private final long start = Cells.anyBoundary() - 1;
    private final FetchAndIncrement counter = ProviderUnderTest.get().newCounter(start);

    @Actor
    public void one(JJJ_Result r) {
      r.r1 = counter.getAndIncrement() - start;
    }

    @Actor
    public void two(JJJ_Result r) {
      r.r2 = counter.getAndIncrement() - start;
    }

    @Arbiter
    public void after(JJJ_Result r) {
      r.r3 = counter.getAndIncrement() - start;
    }
  }

  /** One exchange raises the cell to a power of two, while another lowers it. */
  @JCStressTest
  @State
  @Outcome(id = "0, 1, -1", expect = ACCEPTABLE, desc = "up, and then down")
  @Outcome(id = "-1, 0, 1", expect = ACCEPTABLE, desc = "down, and then up")
  @Outcome(expect = FORBIDDEN, desc = "an exchange was lost or torn at a power of two")
  @InWords(
      "With both words at n, just below a power of two, compareAndExchange(NOT_EQUAL, ...) to"
          + " n + 1 returned n + %s and a racing one to n - 1 returned n + %s. Then get() returned n"
          + " + %s. A torn value shows as 99.")
  public static class SwapsAtABoundary {
    private final long start = Cells.anyBoundary() - 1;
    private final PairGcas cell = Cells.newCell(start);

    @Actor
    public void up(JJJ_Result r) {
      r.r1 = exchange(start + 1);
    }

    @Actor
    public void down(JJJ_Result r) {
      r.r2 = exchange(start - 1);
    }

    @Arbiter
    public void after(JJJ_Result r) {
      r.r3 = whole(cell.get());
    }

    private long exchange(long both) {
      return whole(cell.compareAndExchange(NOT_EQUAL, both, both, both, both));
    }

    private long whole(LongPair pair) {
      return pair.first() == pair.second() ? pair.first() - start : WILD;
    }
  }
}
