package io.gcas.conformance.model;

import io.gcas.api.Comparison;
import io.gcas.api.LongPair;

/** The model's comparisons. They are independent of {@link Comparison#test}, which is tested. */
final class Comparisons {
  private Comparisons() {}

  static boolean holds(Comparison comparison, long current, long probe) {
    return switch (comparison) {
      case EQUAL -> current == probe;
      case NOT_EQUAL -> current != probe;
      case LESS -> current < probe;
      case LESS_OR_EQUAL -> current <= probe;
      case GREATER -> current > probe;
      case GREATER_OR_EQUAL -> current >= probe;
    };
  }

  /** Compares lexicographically. */
  static boolean holds(Comparison comparison, LongPair current, LongPair probe) {
    return current.first() != probe.first()
        ? holds(comparison, current.first(), probe.first())
        : holds(comparison, current.second(), probe.second());
  }
}
