package io.gcas.conformance.examples;

import io.gcas.universal.Universal;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** Stops calls to a service that keeps failing, and reports each change of its phase. */
final class CircuitBreaker {
  enum Phase {
    CLOSED,
    OPEN,
    HALF_OPEN
  }

  private record Circuit(Phase phase, int failures, boolean isTransition) {
    Circuit next(Phase next, int failuresNow) {
      boolean isSame = next == phase && failuresNow == failures;
      return isSame ? this : new Circuit(next, failuresNow, next != phase);
    }
  }

  private final Universal<Circuit> circuit = Universal.of(new Circuit(Phase.CLOSED, 0, true));
  private final int threshold;

  CircuitBreaker(int threshold) {
    this.threshold = threshold;
  }

  boolean allowsCalls() {
    return circuit.get().phase() != Phase.OPEN;
  }

  void succeeded() {
    circuit.updateAndGet(now -> now.phase() == Phase.OPEN ? now : now.next(Phase.CLOSED, 0));
  }

  void failed() {
    circuit.updateAndGet(
        now ->
            now.phase() == Phase.CLOSED && now.failures() + 1 < threshold
                ? now.next(Phase.CLOSED, now.failures() + 1)
                : now.next(Phase.OPEN, 0));
  }

  /** Lets calls try again. A timer would call this some time after the circuit has opened. */
  void coolDown() {
    circuit.updateAndGet(now -> now.phase() == Phase.OPEN ? now.next(Phase.HALF_OPEN, 0) : now);
  }

  CompletableFuture<Void> onTransition(Consumer<Phase> report, Executor executor) {
    return circuit.watchEvery(
        now -> {
          if (now.isTransition()) {
            report.accept(now.phase());
          }
        },
        executor,
        100_000);
  }
}
