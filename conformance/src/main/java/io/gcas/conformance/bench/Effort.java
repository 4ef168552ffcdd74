package io.gcas.conformance.bench;

import java.time.Duration;

/**
 * How long each trial is measured: in how many JVMs, and for how many iterations in each.
 *
 * @param forks the JVMs for each trial of every heat
 * @param mostForks the JVMs for each trial of a heat whose best providers are close
 * @param limit the time after which an iteration counts as hung
 */
public record Effort(
    int forks, int mostForks, int warmups, int iterations, int iterationMillis, Duration limit) {
  static final Effort QUICK = new Effort(1, 3, 8, 20, 30, Duration.ofSeconds(30));
  static final Effort FULL = new Effort(3, 3, 9, 12, 50, Duration.ofSeconds(60));
}
