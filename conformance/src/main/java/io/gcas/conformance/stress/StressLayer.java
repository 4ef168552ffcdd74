package io.gcas.conformance.stress;

import io.gcas.conformance.cell.CellKind;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.trial.Trial;
import java.util.ArrayList;
import java.util.List;

/** Which jcstress test runs on which kind of cell, and for which rule. */
public final class StressLayer {
  /** The counter's tests take no cell. They run beside those of the pair. */
  private record Entry(Rule rule, Class<?> test, CellKind kind) {
    String name() {
      return (rule == Rule.COUNTER_ATOMICITY ? "counter" : kind) + ": " + test.getSimpleName();
    }

    /** Two adjacent loads of native code tear only some ten times in a tenth of a second. */
    int millis() {
      return kind == CellKind.PAIR && test.getEnclosingClass() == Tearing.class ? 400 : 100;
    }
  }

  private StressLayer() {}

  /** Returns the trials that run in the JVM of their kind. */
  public static List<Trial> trials() {
    List<Trial> trials = new ArrayList<>(SpinningReader.trials());
    for (Entry entry : entries()) {
      trials.add(
          new Trial(entry.rule(), entry.name(), new Race(entry.test(), entry.millis()))
              .inJvm(entry.kind().name()));
    }
    return trials;
  }

  /** Returns the tests of the provider's own objects again, each under jcstress's launcher. */
  public static List<Trial> launched() {
    return entries().stream()
        .filter(entry -> CellKind.cells().contains(entry.kind()))
        .map(
            entry ->
                new Trial(
                    entry.rule(),
                    entry.name() + " (launcher)",
                    new Launcher(entry.test(), entry.kind())))
        .toList();
  }

  /** Returns the flags for the JVM that a trial asks for. */
  public static List<String> jvmArgs(String jvm) {
    List<String> flags = new ArrayList<>(SpinningReader.JVM_ARGS);
    flags.add("-D" + Target.PROPERTY + "=" + jvm);
    return flags;
  }

  private static List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    for (CellKind kind : CellKind.cells()) {
      // Publication comes first, while the compiler has seen the fewest paths of the provider.
      entries.add(new Entry(Rule.PUBLICATION, Ordering.MessageBySwap.class, kind));
      entries.add(new Entry(Rule.PUBLICATION, Ordering.MessageByRefusal.class, kind));
      entries.add(new Entry(Rule.PUBLICATION, Ordering.MessageBySet.class, kind));
      entries.add(new Entry(Rule.WITNESS, Atomicity.Witness.class, kind));
      entries.add(new Entry(Rule.ATOMICITY, Atomicity.OneWinner.class, kind));
      entries.add(new Entry(Rule.ATOMICITY, Atomicity.OneWinnerOfTwins.class, kind));
      entries.add(new Entry(Rule.ATOMICITY, Atomicity.SetAgainstSwap.class, kind));
      entries.add(new Entry(Rule.ATOMICITY, Boundaries.SwapsAtABoundary.class, kind));
      entries.add(new Entry(Rule.NO_TORN_READ, Tearing.TornRead.class, kind));
      entries.add(new Entry(Rule.NO_TORN_READ, Tearing.TornWitness.class, kind));
      entries.add(new Entry(Rule.NO_SPURIOUS_FAILURE, Strength.Maximum.class, kind));
      entries.add(new Entry(Rule.NO_SPURIOUS_FAILURE, Strength.EqualRewrite.class, kind));
      entries.add(new Entry(Rule.NO_STORE_BUFFERING, Ordering.HandshakeBySet.class, kind));
      entries.add(new Entry(Rule.NO_STORE_BUFFERING, Ordering.HandshakeBySwap.class, kind));
      entries.add(new Entry(Rule.TOTAL_ORDER, Ordering.IndependentReads.class, kind));
    }
    CellKind pair = CellKind.PAIR;
    entries.add(new Entry(Rule.ATOMICITY, Atomicity.OneWinnerByFirstWord.class, pair));
    entries.add(new Entry(Rule.NO_TORN_READ, Tearing.TornComparison.class, pair));
    entries.add(new Entry(Rule.NO_SPURIOUS_FAILURE, Tearing.TornRefusal.class, pair));
    entries.add(new Entry(Rule.NO_SPURIOUS_FAILURE, Strength.SecondWordChange.class, pair));
    entries.add(new Entry(Rule.COUNTER_ATOMICITY, Atomicity.Tickets.class, pair));
    entries.add(new Entry(Rule.COUNTER_ATOMICITY, Boundaries.TicketsAtABoundary.class, pair));
    for (CellKind kind : CellKind.universals()) {
      entries.add(new Entry(Rule.UNIVERSAL_ATOMICITY, Atomicity.Witness.class, kind));
      entries.add(new Entry(Rule.PUBLICATION, Ordering.MessageBySet.class, kind));
      entries.add(new Entry(Rule.NO_STORE_BUFFERING, Ordering.HandshakeBySet.class, kind));
    }
    return entries;
  }
}
