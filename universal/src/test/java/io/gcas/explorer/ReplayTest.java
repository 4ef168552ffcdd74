package io.gcas.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Runs the one schedule that a failure printed. */
@EnabledIfSystemProperty(named = "schedule", matches = ".+")
class ReplayTest {
  @Test
  void replay() {
    assertThat(Explorer.replay(Explorer.SHIPPED, System.getProperty("schedule")).violation())
        .isEmpty();
  }
}
