package io.gcas.conformance.stress;

import io.gcas.conformance.cell.CellKind;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.trial.Trial;
import java.util.ArrayList;
import java.util.List;

/** Which jcstress test runs on which kind of cell, and for which rule. */
public final class StressLayer {
  private StressLayer() {}

  public static List<Trial> trials() {
    List<Trial> trials = new ArrayList<>();
    for (CellKind kind : CellKind.cells()) {
      trials.add(race(Rule.WITNESS, Atomicity.Witness.class, kind));
      trials.add(race(Rule.ATOMICITY, Atomicity.OneWinner.class, kind));
      trials.add(race(Rule.ATOMICITY, Atomicity.SetAgainstSwap.class, kind));
      trials.add(race(Rule.NO_TORN_READ, Atomicity.TornRead.class, kind));
      trials.add(race(Rule.NO_SPURIOUS_FAILURE, Strength.Maximum.class, kind));
      trials.add(race(Rule.NO_SPURIOUS_FAILURE, Strength.EqualRewrite.class, kind));
      trials.add(race(Rule.PUBLICATION, Ordering.MessageBySet.class, kind));
      trials.add(race(Rule.PUBLICATION, Ordering.MessageBySwap.class, kind));
      trials.add(race(Rule.NO_STORE_BUFFERING, Ordering.HandshakeBySet.class, kind));
      trials.add(race(Rule.NO_STORE_BUFFERING, Ordering.HandshakeBySwap.class, kind));
      trials.add(race(Rule.TOTAL_ORDER, Ordering.IndependentReads.class, kind));
    }
    trials.add(race(Rule.ATOMICITY, Atomicity.OneWinnerByFirstWord.class, CellKind.PAIR));
    trials.add(race(Rule.NO_SPURIOUS_FAILURE, Strength.SecondWordChange.class, CellKind.PAIR));
    trials.add(
        new Trial(Rule.COUNTER_ATOMICITY, "counter: Tickets", new Race(Atomicity.Tickets.class)));
    for (CellKind kind : CellKind.universals()) {
      trials.add(race(Rule.UNIVERSAL_ATOMICITY, Atomicity.Witness.class, kind));
      trials.add(race(Rule.PUBLICATION, Ordering.MessageBySet.class, kind));
      trials.add(race(Rule.NO_STORE_BUFFERING, Ordering.HandshakeBySet.class, kind));
    }
    return trials;
  }

  private static Trial race(Rule rule, Class<?> test, CellKind kind) {
    return new Trial(
        rule,
        kind + ": " + test.getSimpleName(),
        context -> {
          Target.select(kind);
          new Race(test).run(context);
        });
  }
}
