package io.gcas.conformance.bench;

import io.gcas.conformance.bench.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** Results with given figures, for tests of what is concluded from them. */
public final class MadeUp {
  private MadeUp() {}

  /** Returns the plan of a quick run, or of a full one with its study. */
  public static Plan plan(
      List<String> providers, Set<String> supplied, List<Integer> threads, boolean full) {
    List<Case> cases = new ArrayList<>(Standard.cases(providers, threads));
    if (full) {
      cases.addAll(Study.cases(providers.get(0), threads));
    }
    return new Plan(providers, supplied, threads, full, Settings.QUICK, cases);
  }

  /** Takes a figure for each JVM, which serves as every metric. */
  public static Score score(Case subject, double... forks) {
    int metrics = subject.scenario().metrics().size();
    List<List<Double>> values =
        Arrays.stream(forks).mapToObj(each -> Collections.nCopies(metrics, each)).toList();
    return new Score(subject, values, true);
  }

  /** Returns a run of a whole plan, given the figure for each case and round. */
  public static BenchResult run(
      Plan plan, double otherWork, ToDoubleBiFunction<Case, Integer> figure) {
    List<Score> scores = new ArrayList<>();
    for (Case each : plan.cases()) {
      IntStream rounds = IntStream.range(0, plan.settings().forks());
      scores.add(score(each, rounds.mapToDouble(i -> figure.applyAsDouble(each, i)).toArray()));
    }
    return new BenchResult(plan, scores, List.of(), otherWork);
  }
}
