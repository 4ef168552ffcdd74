package io.gcas.conformance.examples;

import static io.gcas.conformance.examples.CircuitBreaker.Phase.CLOSED;
import static io.gcas.conformance.examples.CircuitBreaker.Phase.HALF_OPEN;
import static io.gcas.conformance.examples.CircuitBreaker.Phase.OPEN;
import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.conformance.examples.CircuitBreaker.Phase;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class CircuitBreakerTest {
  @Test
  void everyTransitionIsReportedAlthoughNoneLastsUntilTheListenerRuns() throws Exception {
    CircuitBreaker breaker = new CircuitBreaker(Race.THREADS);
    Queue<Runnable> tasks = new ArrayDeque<>();
    List<Phase> reported = new ArrayList<>();
    CompletableFuture<Void> reporting = breaker.onTransition(reported::add, tasks::add);

    new Race()
        .run(
            thread -> {
              breaker.failed();
              return null;
            });
    assertThat(breaker.allowsCalls()).isFalse();
    breaker.coolDown();
    breaker.failed();
    breaker.coolDown();
    breaker.succeeded();
    breaker.failed();
    assertThat(breaker.allowsCalls()).isTrue();

    tasks.remove().run();
    assertThat(reported).containsExactly(CLOSED, OPEN, HALF_OPEN, OPEN, HALF_OPEN, CLOSED);
    assertThat(reporting).isNotDone();
  }
}
