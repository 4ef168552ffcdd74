package io.gcas.conformance.layers.jcstress;

import static io.gcas.api.Comparison.EQUAL;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.gcas.api.PairGcas;
import java.util.concurrent.ThreadLocalRandom;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJJJ_Result;
import org.openjdk.jcstress.infra.results.JJJ_Result;
import org.openjdk.jcstress.infra.results.JJ_Result;

/** Tests that operations order memory as volatile accesses do. */
public final class Ordering {
  private Ordering() {}

  /**
   * Whoever reads what a set wrote also sees the plain write before it. The receiver reads the data
   * beforehand too, which invites a compiler to use that value again if no barrier forbids it.
   */
  @JCStressTest
  @State
  @Outcome(id = "0, (0|42), (0|42)", expect = ACCEPTABLE, desc = "the message was not out yet")
  @Outcome(id = "1, 42, (0|42)", expect = ACCEPTABLE, desc = "the message and its data")
  @Outcome(expect = FORBIDDEN, desc = "the message arrived without its data")
  @InWords(
      "One thread wrote 42 to a field, and then called set(1, 1). Another saw the first word"
          + " %s from get(), and then %s in the field.")
  public static class MessageBySet {
    private final PairGcas flag = Cells.newCell();
    private int data;

    @Actor
    public void send() {
      data = 42;
      flag.set(1, 1);
    }

    @Actor
    public void receive(JJJ_Result r) {
      r.r3 = data;
      r.r1 = flag.get().first();
      r.r2 = data;
    }
  }

  /** Like {@link MessageBySet}, but the write is a swap and the read is a refused exchange. */
  @JCStressTest
  @State
  @JCStressMeta(MessageBySet.class)
  @InWords(
      "One thread wrote 42 to a field, and then called compareAndSet(EQUAL, 0, 0, 1, 1)."
          + " Another saw the first word %s from a refused compareAndExchange, and then %s in the"
          + " field.")
  public static class MessageBySwap {
    private final PairGcas flag = Cells.newCell();
    private int data;

    @Actor
    public void send() {
      data = 42;
      flag.compareAndSet(EQUAL, 0, 0, 1, 1);
    }

    @Actor
    public void receive(JJJ_Result r) {
      r.r3 = data;
      r.r1 = flag.compareAndExchange(EQUAL, 9, 9, 9, 9).first();
      r.r2 = data;
    }
  }

  /** Like {@link MessageBySet}, but the receiver learns only that its swap was refused. */
  @JCStressTest
  @State
  @Outcome(id = "0, 0, (0|42)", expect = ACCEPTABLE, desc = "the message was not out yet")
  @Outcome(id = "1, 42, (0|42)", expect = ACCEPTABLE, desc = "the message and its data")
  @Outcome(expect = FORBIDDEN, desc = "refused for no reason, or for a message without its data")
  @InWords(
      "One thread wrote 42 to a field, and then called set(1, 1). Another had"
          + " compareAndSet(EQUAL, 0, 0, 0, 0) refused, and then saw %2$s in the field.")
  public static class MessageByRefusal {
    private final PairGcas flag = Cells.newCell();
    private int data;

    @Actor
    public void send() {
      data = 42;
      flag.set(1, 1);
    }

    @Actor
    public void receive(JJJ_Result r) {
      r.r3 = data;
      if (!flag.compareAndSet(EQUAL, 0, 0, 0, 0)) {
        r.r2 = data;
        r.r1 = 1;
      }
    }
  }

  /**
   * A cell whose write changes its first word, its second or both, as each may take its own path.
   */
  private static final class Flag {
    private final PairGcas cell = Cells.newCell();
    private final int words = ThreadLocalRandom.current().nextInt(1, 4);

    void set() {
      cell.set(words & 1, words >> 1);
    }

    boolean swap() {
      return cell.compareAndSet(EQUAL, 0, 0, words & 1, words >> 1);
    }

    long read() {
      return words == 1 ? cell.first() : cell.second();
    }
  }

  /** Dekker's handshake. A release write is too weak for it, even on x86. */
  @JCStressTest
  @State
  @Outcome(
      id = {"0, 1", "1, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "some write came first")
  @Outcome(expect = FORBIDDEN, desc = "each read overtook its own thread's write")
  @InWords(
      "Of two cells at (0, 0), each of two threads called set on one, to change one word or both"
          + " to 1. Each then read a changed word of the other, and got %s and %s.")
  public static class HandshakeBySet {
    private final Flag x = new Flag();
    private final Flag y = new Flag();

    @Actor
    public void one(JJ_Result r) {
      x.set();
      r.r1 = y.read();
    }

    @Actor
    public void two(JJ_Result r) {
      y.set();
      r.r2 = x.read();
    }
  }

  /** Dekker's handshake with swaps. A refused swap breaks another rule, so it passes here. */
  @JCStressTest
  @State
  @JCStressMeta(HandshakeBySet.class)
  @InWords(
      "Of two cells at (0, 0), each of two threads called compareAndSet on one, to change one word"
          + " or both to 1. Each then read a changed word of the other, and got %s and %s.")
  public static class HandshakeBySwap {
    private final Flag x = new Flag();
    private final Flag y = new Flag();

    @Actor
    public void one(JJ_Result r) {
      r.r1 = x.swap() ? y.read() : 1;
    }

    @Actor
    public void two(JJ_Result r) {
      r.r2 = y.swap() ? x.read() : 1;
    }
  }

  /** Independent reads of independent writes: two readers look in opposite orders. */
  @JCStressTest
  @State
  @Outcome(id = "1, 0, 1, 0", expect = FORBIDDEN, desc = "the readers saw opposite orders")
  @Outcome(id = "[01], [01], [01], [01]", expect = ACCEPTABLE, desc = "one order explains both")
  @InWords(
      "While set(1, 1) was called on two cells x and y, one thread saw x at %s and then y at"
          + " %s, and another saw y at %s and then x at %s.")
  public static class IndependentReads {
    private final PairGcas x = Cells.newCell();
    private final PairGcas y = Cells.newCell();

    @Actor
    public void writeX() {
      x.set(1, 1);
    }

    @Actor
    public void writeY() {
      y.set(1, 1);
    }

    @Actor
    public void readXThenY(JJJJ_Result r) {
      r.r1 = x.get().first();
      r.r2 = y.get().first();
    }

    @Actor
    public void readYThenX(JJJJ_Result r) {
      r.r3 = y.get().first();
      r.r4 = x.get().first();
    }
  }
}
