package io.gcas.conformance.bench;

import java.time.Duration;

/**
 * How long each trial is measured: in how many JVMs, and for how many iterations in each.
 *
 * @param limit the time after which one of those JVMs counts as hung
 */
public record Effort(
    int forks, int warmups, int warmupMillis, int iterations, int iterationMillis, Duration limit) {
  static final Effort QUICK = new Effort(1, 3, 150, 8, 120, Duration.ofSeconds(30));
  static final Effort FULL = new Effort(3, 3, 200, 5, 330, Duration.ofSeconds(60));
}
