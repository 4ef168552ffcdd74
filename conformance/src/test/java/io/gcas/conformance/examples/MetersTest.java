package io.gcas.conformance.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.universal.Universal;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MetersTest {
  private final Scripted map = new Scripted();
  private final Meters meters = new Meters(map);

  /** A map that lets a rival's whole call through at the two places where that matters. */
  @SuppressWarnings("serial") // It is never serialized.
  private static final class Scripted extends ConcurrentHashMap<String, Universal<Long>> {
    final Queue<Runnable> afterLookUp = new ArrayDeque<>();
    final Queue<Runnable> beforeRemoval = new ArrayDeque<>();

    @Override
    public Universal<Long> computeIfAbsent(
        String key, Function<? super String, ? extends Universal<Long>> make) {
      Universal<Long> found = super.computeIfAbsent(key, make);
      runNext(afterLookUp);
      return found;
    }

    @Override
    public boolean remove(Object key, Object value) {
      runNext(beforeRemoval);
      return super.remove(key, value);
    }

    private static void runNext(Queue<Runnable> rivals) {
      if (!rivals.isEmpty()) {
        rivals.remove().run();
      }
    }
  }

  @Test
  void anAdditionThatHoldsAnEvictedMeterStartsANewOne() {
    meters.add("a", 1);
    map.afterLookUp.add(() -> assertThat(meters.evict("a")).isEqualTo(1));
    meters.add("a", 10);
    assertThat(meters.evict("a")).isEqualTo(10);
    assertThat(map).isEmpty();
  }

  @Test
  void aStalledEvictionNeitherBlocksNorRemovesTheNextMeter() {
    meters.add("a", 1);
    map.beforeRemoval.add(() -> meters.add("a", 10));
    assertThat(meters.evict("a")).isEqualTo(1);
    assertThat(meters.evict("a")).isEqualTo(10);
  }

  @Test
  void racingThreadsLoseNoAddition() throws InterruptedException, ExecutionException {
    Meters shared = new Meters(new ConcurrentHashMap<>());
    int each = 100_000;
    Race race = new Race();
    while (!race.hasOverlapped()) {
      long evicted =
          race.run(thread -> addAndEvict(shared, each)).stream().mapToLong(Long::longValue).sum();
      assertThat(evicted + shared.evict("a")).isEqualTo((long) Race.THREADS * each);
    }
  }

  private static long addAndEvict(Meters meters, int additions) {
    long evicted = 0;
    for (int i = 0; i < additions; i++) {
      meters.add("a", 1);
      evicted += i % 10 == 0 ? meters.evict("a") : 0;
    }
    return evicted;
  }
}
