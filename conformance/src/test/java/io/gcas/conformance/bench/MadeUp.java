package io.gcas.conformance.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Results with given figures, for tests of what is concluded from them. */
public final class MadeUp {
  private MadeUp() {}

  /** Takes a figure for each JVM, which serves as every metric. */
  public static Score score(Entry entry, double... forks) {
    int metrics = entry.scenario().metrics().size();
    return new Score(
        entry, Arrays.stream(forks).mapToObj(each -> Collections.nCopies(metrics, each)).toList());
  }

  /** Returns a run of a whole plan on a machine without noise. */
  public static BenchResult run(Plan plan, double otherWork, ToDoubleFunction<Entry> figure) {
    return run(plan, otherWork, (entry, round) -> figure.applyAsDouble(entry));
  }

  public static BenchResult run(
      Plan plan, double otherWork, ToDoubleBiFunction<Entry, Integer> figure) {
    List<HeatResult> heats = new ArrayList<>();
    for (Heat heat : plan.heats()) {
      List<Score> scores = new ArrayList<>();
      for (Entry entry : heat.entries()) {
        IntStream rounds = IntStream.range(0, plan.effort().forks());
        scores.add(score(entry, rounds.mapToDouble(i -> figure.applyAsDouble(entry, i)).toArray()));
      }
      heats.add(new HeatResult(heat, scores));
    }
    return new BenchResult(plan, heats, List.of(), otherWork);
  }
}
