package io.gcas.conformance.check;

import io.gcas.conformance.contract.ContractLayer;
import io.gcas.conformance.freezing.FreezingLayer;
import io.gcas.conformance.history.HistoryLayer;
import io.gcas.conformance.progress.ProgressLayer;
import io.gcas.conformance.scale.ScaleLayer;
import io.gcas.conformance.spec.Layer;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.stepping.SteppingLayer;
import io.gcas.conformance.stress.StressLayer;
import io.gcas.conformance.trial.Trial;
import java.util.List;
import java.util.Set;

/** The catalog of trials. A fork and its parent both read it, so both know what has to run. */
final class Trials {
  private Trials() {}

  static List<Trial> of(Layer layer, Set<Rule> rules) {
    List<Trial> all =
        switch (layer) {
          case CONTRACT -> ContractLayer.trials();
          case PROGRESS -> ProgressLayer.trials();
          case SCALE -> ScaleLayer.trials();
          case STEPPING -> SteppingLayer.trials();
          case FREEZING -> FreezingLayer.trials();
          case STRESS -> StressLayer.trials();
          case HISTORY -> HistoryLayer.trials();
        };
    return all.stream().filter(trial -> rules.contains(trial.rule())).toList();
  }
}
