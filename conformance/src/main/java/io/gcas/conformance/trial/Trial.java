package io.gcas.conformance.trial;

import io.gcas.conformance.spec.Rule;

/**
 * One test of one rule, for any provider. Listing trials runs no provider code.
 *
 * @param name what is tested; unique within a layer
 * @param jvm the trials of a layer that have the same text here share a JVM
 * @param spoils whether the fault that it finds would make other trials fail under the wrong rule
 */
public record Trial(Rule rule, String name, String jvm, boolean spoils, Body body) {
  /** Passes by returning, has no verdict if it throws {@link Skip}, and else fails. */
  @FunctionalInterface
  public interface Body {
    void run(Context context) throws Exception;
  }

  public Trial(Rule rule, String name, Body body) {
    this(rule, name, "", false, body);
  }

  public Trial inJvm(String group) {
    return new Trial(rule, name, group, spoils, body);
  }

  /** Returns this trial as one after whose failure no other is run. */
  public Trial spoiling() {
    return new Trial(rule, name, jvm, true, body);
  }
}
