package io.gcas.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.GcasProviders;
import io.gcas.conformance.bench.jmh.Count;
import io.gcas.conformance.bench.jmh.Sharing;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class DemoScenarioTest {
  private static final Duration LENGTH = Duration.ofMillis(50);

  @Test
  void anUpdateThatEndsAfterTheSceneIsTimedButNotCounted() throws InterruptedException {
    Thread observer = Thread.currentThread();
    Sharing<Count> holdsUpTheObserver =
        new Sharing<>(
            () -> new Count(0),
            update ->
                Thread.currentThread().equals(observer)
                    ? new Count(0).nextAfterSleeping(LENGTH.toMillis() + 1)
                    : update.apply(new Count(0)));

    DemoScenario.Tally tally = DemoScenario.STALLED_THREAD.play(holdsUpTheObserver, LENGTH);

    assertThat(tally.updates()).isZero();
    assertThat(tally.longest()).isGreaterThanOrEqualTo(LENGTH);
  }

  @Test
  void theUpdatesCountedAreReal() throws InterruptedException {
    Sharing<Count> shared =
        Sharing.of(new Count(0), "atomicReference", GcasProviders.named("locking"));

    DemoScenario.Tally tally = DemoScenario.STALLED_THREAD.play(shared, LENGTH);

    long rivalsAndTheLateOne = 2;
    assertThat(shared.updateAndGet(count -> count).value())
        .isEqualTo(tally.updates() + rivalsAndTheLateOne);
  }
}
