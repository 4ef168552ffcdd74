package io.gcas.conformance.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.conformance.bench.jmh.Count;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class SceneTest {
  private static final Duration LENGTH = Duration.ofMillis(50);

  @Test
  void anUpdateThatEndsAfterTheSceneIsTimedButNotCounted() throws InterruptedException {
    Thread observer = Thread.currentThread();
    Sharing.Shared holdsUpTheObserver =
        update ->
            Thread.currentThread().equals(observer)
                ? new Count(0).nextAfterSleeping(LENGTH.toMillis() + 1)
                : update.apply(new Count(0));

    Scene.Outcome outcome = Scene.STALLED_THREAD.play(holdsUpTheObserver, LENGTH);

    assertThat(outcome.updates()).isZero();
    assertThat(outcome.longest()).isGreaterThanOrEqualTo(LENGTH);
  }

  @Test
  void theUpdatesCountedAreReal() throws InterruptedException {
    Sharing.Shared shared = Sharing.ATOMIC_REFERENCE.create();

    Scene.Outcome outcome = Scene.STALLED_THREAD.play(shared, LENGTH);

    long rivalsAndTheLateOne = 2;
    assertThat(shared.updateAndGet(count -> count).value())
        .isEqualTo(outcome.updates() + rivalsAndTheLateOne);
  }
}
