package io.gcas.conformance.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gcas.universal.Universal;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SettingsTest {
  private final Settings settings = new Settings();
  private final Executor executor = ForkJoinPool.commonPool();

  @Test
  void afterRacingReloadsAComponentEndsOnTheLatestSettings() throws Exception {
    Universal<Map<String, String>> applied = Universal.of(null);
    CompletableFuture<Void> following = settings.follow(applied::set, executor);
    Race race = new Race();
    for (int round = 0; round < 100 || !race.hasOverlapped(); round++) {
      String version = "v" + round;
      race.run(
          thread -> {
            settings.reload(Map.of("version", version, "loader", "t" + thread));
            return null;
          });
      assertThat(applied.await(settings.get()::equals)).containsEntry("version", version);
    }
    assertThat(following.cancel(false)).isTrue();
  }

  @Test
  void aReloadThatChangesNothingKeepsTheState() {
    settings.reload(Map.of("port", "80"));
    Map<String, String> before = settings.get();
    settings.reload(Map.of("port", "80"));
    assertThat(settings.get()).isSameAs(before);
  }

  @Test
  void aComponentThatThrowsFailsItsFuture() {
    settings.reload(Map.of("port", "eighty"));
    CompletableFuture<Void> following =
        settings.follow(
            now -> assertThat(Integer.parseInt(now.get("port"))).isPositive(), executor);
    assertThatThrownBy(following::get).hasCauseInstanceOf(NumberFormatException.class);
  }
}
