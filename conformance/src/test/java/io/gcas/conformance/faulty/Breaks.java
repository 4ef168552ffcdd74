package io.gcas.conformance.faulty;

import io.gcas.conformance.check.Layer;
import io.gcas.conformance.model.Rule;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Says how the kit must reject a faulty provider. */
@Retention(RetentionPolicy.RUNTIME)
@interface Breaks {
  /** The rule under which the provider must be rejected. */
  Rule rule();

  /** The layers that must each find the fault without the help of any other. */
  Layer[] caughtBy();

  /** A pattern that the report of the failure must contain. */
  String says() default "";

  /** Whether the fault shows only if two threads happen to meet, so that a check can miss it. */
  boolean byChance() default false;
}
