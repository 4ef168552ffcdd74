package io.gcas.conformance.trial;

import io.gcas.conformance.spec.Rule;

/**
 * One test of one rule, for any provider. Listing trials runs no provider code.
 *
 * @param name what is tested; unique within a layer
 */
public record Trial(Rule rule, String name, Body body) {
  /** Passes by returning, has no verdict if it throws {@link Skip}, and else fails. */
  @FunctionalInterface
  public interface Body {
    void run(Context context) throws Exception;
  }
}
