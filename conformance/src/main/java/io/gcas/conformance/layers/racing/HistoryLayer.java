package io.gcas.conformance.layers.racing;

import io.gcas.api.LongPair;
import io.gcas.conformance.harness.Abort;
import io.gcas.conformance.harness.Catalog;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Deadline;
import io.gcas.conformance.harness.Status;
import io.gcas.conformance.harness.TestCase.Body;
import io.gcas.conformance.model.Event;
import io.gcas.conformance.model.History;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import io.gcas.conformance.model.TestObject;
import io.gcas.universal.Universal;
import java.util.Comparator;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;

/**
 * Checks racing calls for linearizability, on more threads than processors. Unlike the racing
 * layer, it has more than two threads on one object, and records when each call starts and ends.
 */
public final class HistoryLayer {
  /** The threads on one object. They are few, as the search is exponential in overlapping calls. */
  private static final int THREADS = 4;

  private static final int CALLS_PER_THREAD = 250;

  /** How many overlapping calls a test aims for. Only such calls can be misordered. */
  private static final int ENOUGH_OVERLAPS = 20_000;

  private static final int FEW_OVERLAPS = 1_000;

  /** The time limit, which matters on a machine where calls seldom overlap. */
  private static final int MOST_MILLIS = 500;

  private HistoryLayer() {}

  public static void addTo(Catalog tests) {
    for (Kind kind : Kind.values()) {
      Body body =
          context -> run(context, kind, initial -> kind.newObject(context.provider(), initial));
      tests.add(kind.atomicity(), kind, "histories of every method", body);
    }
    tests.add(
        Rule.UNIVERSAL_ATOMICITY,
        Kind.UNIVERSALS,
        "histories of a counter",
        context -> run(context, Kind.COUNTER, initial -> universal(context, initial)));
  }

  private static void run(Context context, Kind kind, Function<LongPair, TestObject> objects)
      throws InterruptedException {
    int teams = Runtime.getRuntime().availableProcessors() / THREADS + 1;
    Race race =
        Race.run(
            new Race.Plan(
                kind, objects, teams, THREADS, CALLS_PER_THREAD, true, HistoryLayer::overlaps),
            context.random(),
            Deadline.limit(context.millis(MOST_MILLIS)),
            sofar -> sofar.overlaps.get() >= context.effort(ENOUGH_OVERLAPS));
    long overlaps = race.overlaps.get();
    if (race.hasFailed()) {
      throw race.failure();
    } else if (overlaps == 0) {
      throw new Abort(Status.NOT_RUN_HERE, "the scheduler never let two calls overlap");
    }
    context.note(
        overlaps >= FEW_OVERLAPS,
        "%,d of %,d calls overlapped, on %d threads",
        overlaps,
        race.calls.get(),
        teams * THREADS);
  }

  /** Returns how many calls began while another was under way. */
  private static long overlaps(History history) {
    long overlaps = 0;
    long lastEnd = Long.MIN_VALUE;
    for (Event next : history.events().sorted(Comparator.comparingLong(Event::start)).toList()) {
      overlaps += next.start() < lastEnd ? 1 : 0;
      lastEnd = Math.max(lastEnd, next.end());
    }
    return overlaps;
  }

  /** Returns a counter on a Universal. Its operation sometimes yields, so others have to help. */
  @SuppressWarnings("ThreadPriorityCheck") // Only the variety of schedules depends on the yield.
  private static TestObject universal(Context context, LongPair initial) {
    Universal<LongPair> object = context.kind().newUniversal(context.provider(), initial);
    return call ->
        object.apply(
            state -> {
              if (ThreadLocalRandom.current().nextInt(64) == 0) {
                Thread.yield();
              }
              return call.model(state);
            });
  }
}
