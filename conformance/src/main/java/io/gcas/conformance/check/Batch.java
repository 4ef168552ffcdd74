package io.gcas.conformance.check;

import io.gcas.conformance.progress.ProgressLayer;
import io.gcas.conformance.spec.Layer;
import io.gcas.conformance.trial.Trial;
import java.util.ArrayList;
import java.util.List;

/**
 * The trials that one fork runs.
 *
 * @param variant the compiler that {@code jvmArgs} select, or an empty string for the JVM's default
 */
record Batch(Layer layer, String variant, List<String> jvmArgs, List<Trial> trials) {
  /** Returns the forks of a check, in order. */
  static List<Batch> plan(CheckOptions options) {
    List<Batch> plan = new ArrayList<>();
    for (Layer layer : Layer.values()) {
      List<Trial> trials = Trials.of(layer, options.rules());
      List<String> jvmArgs = layer == Layer.PROGRESS ? ProgressLayer.JVM_ARGS : List.of();
      plan.add(new Batch(layer, "", jvmArgs, trials));
      if (layer == Layer.STRESS && options.full()) {
        plan.add(new Batch(layer, "C1", List.of("-XX:TieredStopAtLevel=1"), trials));
        plan.add(new Batch(layer, "C2 stress", c2Stress(options.seed()), trials));
      }
    }
    plan.removeIf(batch -> batch.trials().isEmpty());
    return plan;
  }

  /** Makes the optimizing compiler pick at random among the instruction orders that it may emit. */
  private static List<String> c2Stress(long seed) {
    return List.of(
        "-XX:+UnlockDiagnosticVMOptions",
        "-XX:+StressLCM",
        "-XX:+StressGCM",
        "-XX:+StressIGVN",
        "-XX:StressSeed=" + (seed & Integer.MAX_VALUE));
  }

  /** Returns the name of something in this batch. */
  String qualify(String name) {
    return variant.isEmpty() ? name : name + " (" + variant + ")";
  }
}
