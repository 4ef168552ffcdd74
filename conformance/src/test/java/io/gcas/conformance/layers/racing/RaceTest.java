package io.gcas.conformance.layers.racing;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.Comparison;
import io.gcas.api.LongPair;
import io.gcas.conformance.model.Call;
import io.gcas.conformance.model.Call.Method;
import io.gcas.conformance.model.Event;
import io.gcas.conformance.model.History;
import io.gcas.conformance.model.Kind;
import io.gcas.universal.Transition;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the racing layer makes of histories that are made up. */
class RaceTest {
  private static final LongPair ZERO = new LongPair(0, 0);
  private static final int CALLS = Batch.CALLS;

  private final List<List<Event>> threads = List.of(new ArrayList<>(), new ArrayList<>());
  private LongPair value = ZERO;

  /** Adds a call that is answered as if the object held {@code seen}. */
  private void call(int thread, Call call, LongPair seen) {
    Transition<LongPair, Object> model = call.model(seen);
    threads.get(thread).add(new Event(call, model.response()));
    value = model.state();
  }

  private History history(Kind kind) {
    threads.get(0).add(Event.afterwards(Call.read(kind), Call.read(kind).model(value).response()));
    return new History(kind, ZERO, threads);
  }

  @ParameterizedTest
  @CsvSource({"0, false", "1, true", "127, true", "128, false"})
  void aBatchIsEvidenceOnlyIfItsCallsWereInterleaved(int headStart, boolean isInterleaved) {
    for (int i = 0; i < 2 * CALLS; i++) {
      call(i < headStart || i >= headStart + CALLS ? 0 : 1, Call.read(Kind.COUNTER), value);
    }
    assertThat(history(Kind.COUNTER).isInterleaved()).isEqualTo(isInterleaved);
  }

  @Test
  void ofSeveralTornReadsOneIsShownBetweenItsWrites() {
    for (int i = 1; i <= 20; i++) {
      call(0, Call.of(Kind.PAIR, Method.SET, new LongPair(i, i)), value);
      threads
          .get(1)
          .add(new Event(Call.read(Kind.PAIR), i % 5 == 0 ? new LongPair(i - 1, i) : value));
    }

    assertThat(Culprits.plainest(List.of(history(Kind.PAIR))))
        .contains("* thread 2: get() returned (4, 5)", "thread 1: set(4, 4)", "thread 1: set(5, 5)")
        .containsOnlyOnce("get()");
  }

  @Test
  void aLostUpdateShrinksToTheTwoSwapsAndTheWritesAroundThem() {
    for (int i = 0; i < 100; i++) {
      LongPair seen = i == 51 ? new LongPair(50, 49) : value;
      LongPair next = new LongPair(seen.first() + 1, i);
      call(i % 2, new Call(Kind.PAIR, Method.COMPARE_AND_SET, Comparison.EQUAL, seen, next), seen);
      call(i % 2, Call.of(Kind.PAIR, Method.FIRST, ZERO), value);
    }

    assertThat(Culprits.plainest(List.of(history(Kind.PAIR))))
        .contains(
            "* thread 1: compareAndSet(EQUAL, 50, 49, 51, 50) returned true",
            "thread 2: compareAndSet(EQUAL, 50, 49, 51, 51) returned true")
        .doesNotContain("first()")
        .hasLineCount(6);
  }

  @Test
  void aTicketThatIsOffByACarryIsShownHoweverManyFollowIt() {
    for (int i = 0; i < 100; i++) {
      long ticket = i >= 50 && i < 90 && i % 2 == 1 ? i - (1L << 32) : i;
      threads.get(i % 2).add(new Event(Call.read(Kind.COUNTER), ticket));
    }
    value = new LongPair(100, 0);
    assertThat(Culprits.plainest(List.of(history(Kind.COUNTER))))
        .contains("* thread 2: getAndIncrement() returned " + (51 - (1L << 32)));
  }
}
