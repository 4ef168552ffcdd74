package io.gcas.conformance.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** Results with given figures, for tests of what is concluded from them. */
public final class MadeUp {
  private MadeUp() {}

  /** Takes the iterations of each fork. A figure serves as the throughput and as every latency. */
  public static Score score(Trial trial, double[]... forks) {
    return new Score(
        trial,
        Arrays.stream(forks)
            .map(fork -> Arrays.stream(fork).mapToObj(MadeUp::iteration).toList())
            .toList());
  }

  private static Iteration iteration(double figure) {
    return new Iteration(figure, figure, 1, new TreeMap<>(Map.of(figure, 1L)));
  }

  /** Returns a run of a whole plan on a machine without noise. */
  public static BenchResult run(Plan plan, double otherWork, ToDoubleFunction<Trial> figure) {
    List<HeatResult> heats =
        plan.heats().stream()
            .map(
                heat ->
                    new HeatResult(
                        heat,
                        heat.trials().stream()
                            .map(trial -> steady(trial, figure.applyAsDouble(trial)))
                            .toList(),
                        otherWork))
            .toList();
    return new BenchResult(plan, heats, List.of());
  }

  private static Score steady(Trial trial, double figure) {
    return score(trial, new double[] {figure, figure, figure});
  }
}
