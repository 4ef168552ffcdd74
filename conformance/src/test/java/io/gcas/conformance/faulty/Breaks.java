package io.gcas.conformance.faulty;

import io.gcas.conformance.spec.Rule;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** The rule under which the kit must reject a faulty provider. */
@Retention(RetentionPolicy.RUNTIME)
@interface Breaks {
  Rule value();

  /** Whether the fault shows only if two threads happen to meet, so that a check can miss it. */
  boolean byChance() default false;
}
