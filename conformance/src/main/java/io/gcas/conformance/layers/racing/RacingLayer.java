package io.gcas.conformance.layers.racing;

import io.gcas.api.LongPair;
import io.gcas.conformance.harness.Abort;
import io.gcas.conformance.harness.Catalog;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Deadline;
import io.gcas.conformance.harness.Status;
import io.gcas.conformance.harness.TestCase;
import io.gcas.conformance.model.Event;
import io.gcas.conformance.model.History;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import io.gcas.conformance.model.TestObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Finds rare races by volume: two threads make millions of random calls, and some order of them
 * must explain every answer. It needs no view inside a call, so it works on native code too.
 *
 * <p>The threads read no clock, which would slow them and order their calls. So this checks
 * sequential consistency, and can never accuse a linearizable object.
 */
public final class RacingLayer {
  static final int CALLS_PER_THREAD = 128;

  /** The calls on a pair. It gets the most, since the other cells are often built on it. */
  private static final int CALLS_ON_A_PAIR = 5_000_000;

  private static final int CALLS_ON_OTHERS = 1_500_000;

  /** The extra calls that come first, while the compiler does its work. */
  private static final int WARM_UP_CALLS = 500_000;

  /** A race needs one batch whose threads overlapped for every this many calls. */
  private static final int CALLS_PER_OVERLAP = 5_000;

  /** The slowest rate at which a race still finishes within its time limit. */
  private static final int CALLS_PER_MILLISECOND = 400;

  /** Each kind is raced once, and the test of each rule reads the result. */
  private final Map<Kind, Race> races = new EnumMap<>(Kind.class);

  private RacingLayer() {}

  /** Adds the tests. The most specific rules come first, since a failure ends the check. */
  public static void addTo(Catalog catalog) {
    Catalog tests =
        catalog.fatal().in(new TestCase.Jvm("racing", List::of, catalog.isFull() ? 3 : 1));
    RacingLayer layer = new RacingLayer();
    for (Kind kind : List.of(Kind.PAIR, Kind.KEYED, Kind.GCAS)) {
      layer.add(tests, Rule.NO_TORN_READ, kind, "racing calls see whole values");
      layer.add(tests, Rule.NO_SPURIOUS_FAILURE, kind, "racing swaps are refused only with reason");
      layer.add(tests, Rule.WITNESS, kind, "racing exchanges return what they compared");
      layer.add(tests, Rule.ATOMICITY, kind, "racing calls have an order");
    }
    layer.add(tests, Rule.COUNTER_ATOMICITY, Kind.COUNTER, "racing calls have an order");
    tests.add(Rule.THROWING_COMPARATOR, Kind.GCAS, "racing comparators throw", ThrowingRace::run);
  }

  /** Ends a test whose calls went on until its time limit, and still never met. */
  static Abort noOverlap() {
    return new Abort(
        Status.DID_NOT_RUN,
        "racing did not run, since no two calls overlapped; repeat on an idle machine");
  }

  static void requireTwoProcessors() {
    if (Runtime.getRuntime().availableProcessors() < 2) {
      throw new Abort(Status.NOT_RUN_HERE, "needs 2 processors, and this machine has 1");
    }
  }

  private void add(Catalog tests, Rule rule, Kind kind, String what) {
    tests.add(rule, kind, what, context -> judge(context, rule));
  }

  private void judge(Context context, Rule rule) throws InterruptedException {
    Kind kind = context.kind();
    requireTwoProcessors();
    int calls = context.effort(kind == Kind.PAIR ? CALLS_ON_A_PAIR : CALLS_ON_OTHERS);
    Predicate<Race> isEnough =
        race ->
            race.calls.get() >= WARM_UP_CALLS + calls
                && race.overlaps.get() >= calls / CALLS_PER_OVERLAP;
    if (!races.containsKey(kind)) {
      Function<LongPair, TestObject> objects =
          initial -> kind.newObject(context.provider(), initial);
      Race.Plan plan =
          new Race.Plan(kind, objects, 1, 2, CALLS_PER_THREAD, false, RacingLayer::overlaps);
      Duration limit = Duration.ofMillis((WARM_UP_CALLS + calls) / CALLS_PER_MILLISECOND);
      races.put(kind, Race.run(plan, context.random(), Deadline.limit(limit), isEnough));
    }

    Race race = races.get(kind);
    if (race.hasFailed() && (rule == kind.atomicity() || rule == race.brokenRule())) {
      throw race.failure();
    } else if (race.hasFailed()) {
      throw new Abort(
          Status.SKIPPED, "skipped, since rule " + race.brokenRule().id() + " is broken");
    } else if (race.overlaps.get() == 0) {
      throw noOverlap();
    }
    context.note(
        isEnough.test(race),
        "%,d batches overlapped, in %,d calls",
        race.overlaps.get(),
        race.calls.get());
  }

  /** Returns 1 if the answers prove that the two threads' calls were interleaved, or else 0. */
  static long overlaps(History history) {
    List<Event> one = history.threads().get(0);
    List<Event> other = history.threads().get(1);
    for (int split : new int[] {0, CALLS_PER_THREAD}) { // The closing read stays last.
      List<Event> serial = new ArrayList<>(one);
      serial.addAll(split, other);
      if (new History(history.kind(), history.initial(), List.of(serial)).isLegal()) {
        return 0;
      }
    }
    return 1;
  }
}
