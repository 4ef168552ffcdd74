package io.gcas.conformance.faulty;

import io.gcas.conformance.spec.Rule;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** The rule under which the kit must reject a faulty provider. */
@Retention(RetentionPolicy.RUNTIME)
@interface Breaks {
  Rule value();
}
