package io.gcas.conformance.check;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.gcas.conformance.scale.ScaleLayer;
import io.gcas.conformance.spec.Layer;
import io.gcas.conformance.stress.StressLayer;
import io.gcas.conformance.trial.Trial;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * The trials that one fork runs. The fork makes the same plan as its parent.
 *
 * @param timeLimit that of each trial
 */
record Batch(Layer layer, List<String> jvmArgs, Duration timeLimit, List<Trial> trials) {
  /** jcstress's launcher starts dozens of JVMs for one test. */
  private static final int LAUNCHER_PATIENCE = 20;

  /** A step takes a millisecond, and a sound call may have thousands. */
  private static final int STEPPING_PATIENCE = 10;

  /** Returns the forks of a check, in order. */
  static List<Batch> plan(CheckOptions options) {
    List<Batch> plan = new ArrayList<>();
    for (Layer layer : Layer.values()) {
      Duration limit =
          options.timeLimit().multipliedBy(layer == Layer.STEPPING ? STEPPING_PATIENCE : 1);
      Trials.of(layer, options.rules()).stream()
          .collect(groupingBy(Trial::jvm, LinkedHashMap::new, toList()))
          .forEach((jvm, trials) -> plan.add(new Batch(layer, jvmArgs(layer, jvm), limit, trials)));
    }
    List<Trial> launched =
        StressLayer.launched().stream().filter(t -> options.rules().contains(t.rule())).toList();
    if (options.full() && !launched.isEmpty()) {
      Duration limit = options.timeLimit().multipliedBy(LAUNCHER_PATIENCE);
      plan.add(new Batch(Layer.STRESS, List.of(), limit, launched));
    }
    return plan;
  }

  private static List<String> jvmArgs(Layer layer, String jvm) {
    return switch (layer) {
      case SCALE -> ScaleLayer.jvmArgs(jvm);
      case STRESS -> StressLayer.jvmArgs(jvm);
      default -> List.of();
    };
  }
}
