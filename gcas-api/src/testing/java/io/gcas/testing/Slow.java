package io.gcas.testing;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/**
 * Marks a test that runs only under {@code mvn verify -Pslow}, which leaves out the usual tests.
 */
@Retention(RetentionPolicy.RUNTIME)
@Tag("slow")
public @interface Slow {
  /** Tells a test that is marked {@link Deeper} which build is running. */
  boolean PROFILE = Boolean.getBoolean("gcas.slow");

  /** Marks a search that the usual build begins, and that the slow build takes further. */
  @Retention(RetentionPolicy.RUNTIME)
  @Tag("deeper")
  @interface Deeper {}
}
