package io.gcas.conformance.layers.racing;

import io.gcas.conformance.harness.Abort;
import io.gcas.conformance.harness.Catalog;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Status;
import io.gcas.conformance.harness.TestCase;
import io.gcas.conformance.harness.Worker;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds rare races by volume: threads make millions of random calls, and some order of them must
 * explain every answer. It needs no view inside a call, so it works on native code too.
 *
 * <p>Two threads read no clock, which would slow them and order their calls. Their race checks
 * sequential consistency, and can never accuse a linearizable object. Where three or four threads
 * write, they time each call. That checks linearizability, and keeps the search for an order short.
 */
public final class RacingLayer {
  /** The calls of two threads on a pair. It gets the most, as other cells are often built on it. */
  private static final int CALLS_ON_A_PAIR = 5_500_000;

  /** The calls of two threads on each other kind that a provider makes itself. */
  private static final int CALLS_ON_A_PRIMITIVE = 2_000_000;

  /** The calls of three threads, and of four, on those kinds. */
  private static final int CALLS_OF_MORE = 1_000_000;

  /** The calls of each team in the other races, whose faults need no luck but a lost race. */
  private static final int FEW_CALLS = 100_000;

  /** The shortest time limit of a team, which allows for the compiler. */
  private static final int LEAST_MILLIS = 2_000;

  /** The slowest rate at which a team still finishes within its time limit. */
  private static final int CALLS_PER_MILLISECOND = 400;

  private record Key(Kind kind, Rule tested) {}

  /** Each race is run once, and the test of each rule reads the result. */
  private final Map<Key, Race> races = new HashMap<>();

  private RacingLayer() {}

  /** Adds the tests. The most specific rules come first, since a wrong answer ends the check. */
  public static void addTo(Catalog catalog) {
    Catalog others = catalog.in(new TestCase.Jvm("racing", List::of, catalog.isFull() ? 4 : 1));
    Catalog tests = others.fatal();
    RacingLayer layer = new RacingLayer();
    for (Kind kind : List.of(Kind.PAIR, Kind.KEYED, Kind.GCAS)) {
      layer.add(tests, Rule.NO_TORN_READ, kind, "racing calls see whole values");
      layer.add(tests, Rule.NO_SPURIOUS_FAILURE, kind, "racing swaps are refused only with reason");
      layer.add(tests, Rule.WITNESS, kind, "racing exchanges return what they compared");
      layer.add(tests, Rule.ATOMICITY, kind, "racing calls have an order");
    }
    for (Kind kind : List.of(Kind.COUNTER, Kind.UNIVERSAL, Kind.UNIVERSAL_WITHOUT_FAST_PATH)) {
      layer.add(tests, kind.atomicity(), kind, "racing calls have an order");
    }
    layer.add(tests, Rule.THROWING_COMPARATOR, Kind.GCAS, "racing comparators throw");
    for (Kind kind : Kind.PRIMITIVES) {
      layer.add(others, Rule.INTERRUPTS, kind, "racing threads are interrupted");
    }
  }

  private void add(Catalog tests, Rule rule, Kind kind, String what) {
    tests.add(rule, kind, what, context -> judge(context, rule, plainestRace(context, rule)));
  }

  /** Returns the race for a rule, or a plainer one if that fails too and so explains the fault. */
  private Race plainestRace(Context context, Rule rule) throws InterruptedException {
    Rule tested = rule.isAboutAnswers() ? context.kind().atomicity() : rule;
    Key key = new Key(context.kind(), tested);
    if (!races.containsKey(key)) {
      races.put(key, race(context, tested));
    }
    Race race = races.get(key);
    if (race.faults().isEmpty() || tested.isAboutAnswers()) {
      return race;
    }
    boolean alsoThrew = tested == Rule.INTERRUPTS && context.kind() == Kind.GCAS;
    Race plainer = plainestRace(context, alsoThrew ? Rule.THROWING_COMPARATOR : Rule.ATOMICITY);
    return plainer.faults().isEmpty() ? race : plainer;
  }

  private static Race race(Context context, Rule tested) throws InterruptedException {
    if (Runtime.getRuntime().availableProcessors() < 2) {
      throw new Abort(Status.NOT_RUN_HERE, "needs 2 processors, and this machine has 1");
    }
    int callsOfTwo =
        switch (tested) {
          case ATOMICITY -> context.kind() == Kind.PAIR ? CALLS_ON_A_PAIR : CALLS_ON_A_PRIMITIVE;
          case COUNTER_ATOMICITY -> CALLS_ON_A_PRIMITIVE;
          default -> FEW_CALLS;
        };
    Race race = new Race(context, Worker.named("racer"), tested);
    for (int threads = 2; threads <= 4; threads++) {
      int calls = threads == 2 ? callsOfTwo : Math.min(callsOfTwo, CALLS_OF_MORE);
      race.run(threads, calls, Math.max(LEAST_MILLIS, calls / CALLS_PER_MILLISECOND));
    }
    return race;
  }

  private static void judge(Context context, Rule rule, Race race) {
    if (race.faults().containsKey(rule)) {
      throw new AssertionError(race.faults().get(rule));
    } else if (!race.faults().isEmpty()) {
      Rule broken = race.faults().keySet().iterator().next();
      throw new Abort(Status.SKIPPED, "skipped, since rule " + broken.id() + " is broken");
    } else if (race.overlaps() == 0) {
      throw new Abort(
          Status.DID_NOT_RUN,
          "racing did not run, since no two calls overlapped; repeat on an idle machine");
    }
    context.note(
        !race.isCutShort(), "%,d batches overlapped, in %,d calls", race.overlaps(), race.calls());
  }
}
