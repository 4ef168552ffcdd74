package io.gcas.conformance.layers.stepping;

import io.gcas.api.Progress;
import io.gcas.conformance.model.Rule;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** What the executions on one kind of object have shown. */
final class Findings {
  final Progress declared;

  /** An account of the first fault under each broken rule. */
  final Map<Rule, String> faults = new EnumMap<>(Rule.class);

  /** The kinds of step that the stopped calls took. */
  final Set<Step.Access> accesses = EnumSet.noneOf(Step.Access.class);

  long executions;
  long stops;

  /** Whether comparators that throw have raced with each other. */
  boolean haveThrown;

  /** Whether some executions were left out. */
  volatile boolean isCutShort;

  Findings(Progress declared) {
    this.declared = declared;
  }

  /** Returns the declared progress, or {@code BLOCKING} once the declaration is disproved. */
  Progress progress() {
    return faults.containsKey(Rule.HIDDEN_PROGRESS) ? Progress.BLOCKING : declared;
  }
}
