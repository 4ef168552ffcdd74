package io.gcas.conformance.stepping;

import io.gcas.api.LongPair;
import io.gcas.conformance.cell.Call;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.stepping.Transcript.Entry;
import io.gcas.universal.Transition;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Judges a duel. The other calls were made one after another, so all that is open is where among
 * them the victim's took effect, and one pass decides that however many they are.
 *
 * @param overlapping how many of the others began before the duel was over
 */
record History<T>(Entry<T> victim, List<Entry<T>> others, int overlapping) {
  /** How many calls are examined to name a fault, each of which takes a pass. */
  private static final int NAMING = 20;

  /** Returns none if it is linearizable, else atomicity and any rule that says more. */
  Set<Rule> brokenRules() {
    if (isLinearizable(true)) {
      return Set.of();
    }
    if (!(victim.move() instanceof Call call)) {
      return Set.of(Rule.COUNTER_ATOMICITY);
    }
    Set<Rule> broken = EnumSet.of(Rule.ATOMICITY);
    if (all(NAMING).anyMatch(this::isTorn)) {
      broken.add(Rule.NO_TORN_READ);
    } else if (all(NAMING).anyMatch(this::isSpurious)) {
      broken.add(Rule.NO_SPURIOUS_FAILURE);
    } else if (call.method() == Call.Method.COMPARE_AND_EXCHANGE && isLinearizable(false)) {
      broken.add(Rule.WITNESS);
    }
    return broken;
  }

  private boolean isLinearizable(boolean judgingTheVictim) {
    // The possible values if the victim's call is yet to take effect, and if it has.
    List<LongPair> before = List.of(Repertoire.START);
    List<LongPair> after = new ArrayList<>();
    for (int i = 0; ; i++) {
      if (i <= overlapping) {
        advance(before, victim, judgingTheVictim, after);
      }
      if (i == others.size()) {
        return !after.isEmpty();
      }
      before = advance(before, others.get(i), true, new ArrayList<>());
      after = advance(after, others.get(i), true, new ArrayList<>());
    }
  }

  private List<LongPair> advance(
      List<LongPair> values, Entry<T> entry, boolean judging, List<LongPair> next) {
    for (LongPair value : values) {
      Transition<LongPair, Object> model = entry.move().model(value);
      if ((!judging || Objects.equals(model.response(), entry.response()))
          && !next.contains(model.state())) {
        next.add(model.state());
      }
    }
    return next;
  }

  private boolean isTorn(Entry<T> entry) {
    return entry.response() instanceof LongPair read
        && written(all(others.size())).noneMatch(read::equals)
        && written(all(others.size())).anyMatch(value -> value.first() == read.first())
        && written(all(others.size())).anyMatch(value -> value.second() == read.second());
  }

  private boolean isSpurious(Entry<T> entry) {
    return Boolean.FALSE.equals(entry.response())
        && entry.move() instanceof Call call
        && written(all(overlapping).filter(each -> !Boolean.FALSE.equals(each.response())))
            .allMatch(call::swaps);
  }

  /** Returns every value that the cell can have held, if these were the calls. */
  private Stream<LongPair> written(Stream<Entry<T>> calls) {
    Stream<LongPair> updates =
        calls
            .map(entry -> (Call) entry.move())
            .filter(call -> call.method() == Call.Method.SET || call.method().compares())
            .map(Call::update);
    return Stream.concat(Stream.of(Repertoire.START), updates);
  }

  /** Returns the victim's call and so many of the others. */
  private Stream<Entry<T>> all(int most) {
    return Stream.concat(Stream.of(victim), others.stream().limit(most));
  }
}
