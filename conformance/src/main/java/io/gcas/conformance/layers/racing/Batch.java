package io.gcas.conformance.layers.racing;

import static java.util.stream.Collectors.toSet;

import io.gcas.api.LongPair;
import io.gcas.conformance.model.BoundaryValues;
import io.gcas.conformance.model.Call;
import io.gcas.conformance.model.Event;
import io.gcas.conformance.model.History;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.TestObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;

/** A new object, a {@link Mix} for each thread that races on it, and the answers that they got. */
final class Batch {
  private final Kind kind;
  private final LongPair initial;
  private final TestObject object;
  private final List<Mix> mixes = new ArrayList<>();
  private final List<List<Event>> events;

  /** The counter that times calls, or null. Unlike a timer, it is the same on all processors. */
  private final AtomicLong clock;

  Batch(Race.Plan plan, SplittableRandom random) {
    kind = plan.kind();
    // Small numbers read well in a report, and others cross the boundaries of a carry or a sign.
    initial =
        random.nextBoolean()
            ? new LongPair(0, 0)
            : new LongPair(belowABoundary(random), belowABoundary(random));
    object = plan.objects().apply(initial);
    clock = plan.hasClock() ? new AtomicLong() : null;
    events = new ArrayList<>(Collections.nCopies(plan.threads(), List.of()));
    boolean isSameMix = random.nextBoolean();
    while (mixes.size() < plan.threads()) {
      mixes.add(isSameMix && !mixes.isEmpty() ? mixes.get(0) : Mix.random(kind, random));
    }
  }

  private static long belowABoundary(SplittableRandom random) {
    return Mix.any(BoundaryValues.ALL, random) - random.nextInt(128);
  }

  /** Makes one thread's calls. Without a clock, the threads share nothing but the object. */
  void play(int thread, int calls, SplittableRandom random) {
    Mix mix = mixes.get(thread);
    List<Event> made = new ArrayList<>(calls + 1);
    LongPair seen = initial;
    for (int i = 0; i < calls; i++) {
      Call call = mix.next(random, initial, i, 1 + thread + i * mixes.size(), seen);
      long start = tick();
      Object answer = object.answerOrThrown(call);
      made.add(new Event(call, answer, start, tick()));
      if (answer instanceof LongPair read) {
        seen = call.writes(read) ? call.update() : read;
      } else if (answer == null || answer.equals(true)) {
        seen = call.update();
      }
    }
    events.set(thread, made);
  }

  private long tick() {
    return clock == null ? 0 : clock.getAndIncrement();
  }

  /** Reads what the object holds in the end. All threads must have made their calls. */
  History close() {
    Call read = Call.read(kind);
    events.get(0).add(Event.afterwards(read, object.answerOrThrown(read)));
    return new History(kind, initial, events);
  }

  /** Returns what the threads could call. */
  Set<Mix.Choice> choices() {
    return mixes.stream().flatMap(mix -> mix.choices().stream()).collect(toSet());
  }
}
