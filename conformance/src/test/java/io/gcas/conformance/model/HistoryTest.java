package io.gcas.conformance.model;

import static io.gcas.api.Comparison.EQUAL;
import static io.gcas.api.Comparison.LESS;
import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.Comparison;
import io.gcas.api.LongPair;
import io.gcas.conformance.model.Call.Method;
import io.gcas.universal.Transition;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HistoryTest {
  private static final LongPair ZERO = new LongPair(0, 0);
  private static final LongPair ONE = new LongPair(1, 1);
  private static final LongPair TWO = new LongPair(2, 2);
  private static final Call GET = Call.read(Kind.PAIR);

  private static Call set(LongPair value) {
    return Call.of(Kind.PAIR, Method.SET, value);
  }

  private static Event swap(Comparison comparison, LongPair probe, LongPair update, Object answer) {
    Method method =
        answer instanceof Boolean ? Method.COMPARE_AND_SET : Method.COMPARE_AND_EXCHANGE;
    return new Event(new Call(Kind.PAIR, method, comparison, probe, update), answer);
  }

  private static History history(List<Event> one, List<Event> other) {
    return new History(Kind.PAIR, ZERO, List.of(one, other));
  }

  @Test
  void aStaleReadIsIllegalOnlyIfTheTimesShowIt() {
    assertThat(history(List.of(new Event(set(ONE), null)), List.of(new Event(GET, ZERO))).isLegal())
        .isTrue();
    assertThat(
            history(List.of(new Event(set(ONE), null, 1, 2)), List.of(new Event(GET, ZERO, 3, 4)))
                .isLegal())
        .isFalse();
  }

  @Test
  void theBlameIsTheMostSpecificRuleThatExplainsEveryHistory() {
    List<Event> setsOne = List.of(new Event(set(ONE), null));
    History torn = history(setsOne, List.of(new Event(GET, new LongPair(0, 1))));
    History spurious = history(setsOne, List.of(swap(LESS, TWO, TWO, false)));
    History staleWitness =
        history(List.of(swap(EQUAL, ZERO, ONE, true)), List.of(swap(LESS, TWO, TWO, ZERO)));
    History twoWinners =
        history(List.of(swap(EQUAL, ZERO, ONE, true)), List.of(swap(EQUAL, ZERO, TWO, true)));

    assertThat(List.of(torn, spurious, staleWitness, twoWinners)).noneMatch(History::isLegal);
    assertThat(History.blame(List.of(twoWinners, torn))).isEqualTo(Rule.NO_TORN_READ);
    assertThat(History.blame(List.of(spurious))).isEqualTo(Rule.NO_SPURIOUS_FAILURE);
    assertThat(History.blame(List.of(staleWitness))).isEqualTo(Rule.WITNESS);
    assertThat(History.blame(List.of(twoWinners))).isEqualTo(Rule.ATOMICITY);
    assertThat(History.blame(List.of(spurious, twoWinners))).isEqualTo(Rule.ATOMICITY);
  }

  @Test
  void theSearchAgreesWithTryingEveryOrder() {
    long seed = 20_261_225;
    SplittableRandom random = new SplittableRandom(seed);
    int legal = 0;
    for (int i = 0; i < 20_000; i++) {
      boolean hasTimes = random.nextBoolean();
      List<List<Event>> threads =
          Stream.generate(() -> events(random, hasTimes)).limit(random.nextInt(1, 4)).toList();
      boolean expected = someOrderWorks(ZERO, threads);

      assertThat(new History(Kind.PAIR, ZERO, threads).isLegal())
          .as("seed %s: %s", seed, threads)
          .isEqualTo(expected);
      legal += expected ? 1 : 0;
    }
    assertThat(legal).as("both answers are common").isBetween(4_000, 16_000);
  }

  /** Returns a few calls of one thread, each with an answer that some value would give. */
  private static List<Event> events(SplittableRandom random, boolean hasTimes) {
    List<Event> events = new ArrayList<>();
    long time = 0;
    for (int calls = random.nextInt(4); calls > 0; calls--) {
      Call call = Call.random(Kind.PAIR, random, () -> random.nextInt(2));
      LongPair seen =
          random.nextBoolean() ? ZERO : new LongPair(random.nextInt(2), random.nextInt(2));
      long start = time + random.nextInt(1, 4);
      time = start + random.nextInt(4);
      Object answer = call.model(seen).response();
      events.add(hasTimes ? new Event(call, answer, start, time) : new Event(call, answer));
    }
    return events;
  }

  private static boolean someOrderWorks(LongPair value, List<List<Event>> threads) {
    for (int thread = 0; thread < threads.size(); thread++) {
      List<Event> events = threads.get(thread);
      if (events.isEmpty()) {
        continue;
      }
      Event next = events.get(0);
      List<List<Event>> rest = new ArrayList<>(threads);
      rest.set(thread, events.subList(1, events.size()));
      Transition<LongPair, Object> model = next.call().model(value);
      if (rest.stream().flatMap(List::stream).noneMatch(other -> other.end() < next.start())
          && Objects.equals(model.response(), next.answer())
          && someOrderWorks(model.state(), rest)) {
        return true;
      }
    }
    return threads.stream().allMatch(List::isEmpty);
  }
}
