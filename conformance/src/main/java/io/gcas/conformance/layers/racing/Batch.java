package io.gcas.conformance.layers.racing;

import static java.util.stream.Collectors.toSet;

import io.gcas.api.GcasProvider;
import io.gcas.api.LongPair;
import io.gcas.conformance.model.BoundaryValues;
import io.gcas.conformance.model.Call;
import io.gcas.conformance.model.EqualValues;
import io.gcas.conformance.model.Event;
import io.gcas.conformance.model.History;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import io.gcas.conformance.model.TestObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** A new object, a {@link Mix} for each thread that races on it, and the answers that they got. */
final class Batch {
  /** The usual calls of each thread. */
  static final int CALLS = 128;

  /** The calls of each thread if only one writes: enough to outlast the waking of a sleeper. */
  private static final int CALLS_BESIDE_ONE_WRITER = 1_024;

  private final EqualValues values = new EqualValues();
  private final Kind kind;
  private final int calls;
  private final LongPair initial;
  private final TestObject object;
  private final List<Mix> mixes = new ArrayList<>();
  private final List<List<Event>> events;

  /** The counter that times calls, or null. Unlike a timer, it is the same on all processors. */
  private final AtomicLong clock;

  /** Whether a helper got another's overflow, as rule 4.2 allows. Its own call is then in doubt. */
  volatile boolean isVoid;

  /** Makes a batch for a {@link Race} that tests this rule. */
  Batch(GcasProvider provider, Kind kind, int threads, Rule tested, SplittableRandom random) {
    this.kind = kind;
    boolean throwing = kind == Kind.GCAS && tested != Rule.ATOMICITY;
    // Small numbers read well in a report, and others cross the boundaries of a carry or a sign.
    initial =
        random.nextBoolean()
            ? new LongPair(0, 0)
            : new LongPair(belowABoundary(random), belowABoundary(random));
    Supplier<TestObject> factory =
        throwing || random.nextInt(4) == 0
            ? () -> values.newObject(kind, provider, initial)
            : () -> kind.newObject(provider, initial);
    object = tested == Rule.INTERRUPTS ? Interrupts.watch(factory) : factory.get();
    events = new ArrayList<>(Collections.nCopies(threads, List.of()));
    boolean hasOneWriter = threads > 2 && tested == Rule.ATOMICITY && random.nextInt(8) == 0;
    calls = hasOneWriter ? CALLS_BESIDE_ONE_WRITER : CALLS;
    clock = threads > 2 && !hasOneWriter ? new AtomicLong() : null;
    mixes.add(hasOneWriter ? Mix.writes(kind, random) : Mix.random(kind, throwing, random));
    boolean isSameMix = !throwing && random.nextBoolean();
    while (mixes.size() < threads) {
      if (hasOneWriter) {
        mixes.add(Mix.reads(kind, random));
      } else {
        mixes.add(
            isSameMix ? mixes.get(0) : Mix.random(kind, throwing && random.nextBoolean(), random));
      }
    }
  }

  private static long belowABoundary(SplittableRandom random) {
    return Mix.any(BoundaryValues.ALL, random) - random.nextInt(128);
  }

  /**
   * Makes one thread's calls. Without a clock, the threads share nothing but the object. A stray
   * exception fails at once, since it may have left the other threads stuck.
   */
  void play(int thread, SplittableRandom random, BooleanSupplier isOver) {
    Mix mix = mixes.get(thread);
    List<Event> made = new ArrayList<>(calls + 1);
    LongPair seen = initial;
    for (int i = 0; i < calls && (i % 8 != 0 || !isOver.getAsBoolean()); i++) {
      Call call = mix.next(random, initial, i, 1 + thread + i * mixes.size(), seen);
      long start = tick();
      Object answer = object.answerOrThrown(call);
      Event event = new Event(call, answer, start, tick());
      made.add(event);
      if (event.isStray() && isAnothersOverflow(answer)) {
        isVoid = true;
      } else if (event.isStray()) {
        throw new AssertionError("a racing " + event + remark(), (Throwable) answer);
      } else if (answer instanceof LongPair read) {
        seen = call.writes(read) ? call.update() : read;
      } else if (answer == null || answer.equals(true)) {
        seen = call.update();
      }
    }
    events.set(thread, made);
  }

  private boolean isAnothersOverflow(Object answer) {
    return answer instanceof StackOverflowError
        && mixes.stream().anyMatch(mix -> answer.equals(mix.thrown()));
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

  String remark() {
    return values.remark();
  }

  /** Returns what the threads could call. */
  Set<Mix.Choice> choices() {
    return mixes.stream().flatMap(mix -> mix.choices().stream()).collect(toSet());
  }
}
