package io.gcas.conformance.layers.jcstress;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** The sentence that reports an outcome of a jcstress test, with a {@code %s} for each result. */
@Retention(RetentionPolicy.RUNTIME)
@interface InWords {
  String value();
}
