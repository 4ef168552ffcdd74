package io.gcas.conformance.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.Keyed;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class NewestWinsTest {
  private static final long LAST = 100_000;

  private final NewestWins<String> register = new NewestWins<>(0, "at 0");

  @Test
  void aLateOrRepeatedTimestampIsRefused() {
    assertThat(register.offer(20, "new")).isTrue();
    assertThat(register.offer(10, "late")).isFalse();
    assertThat(register.offer(20, "repeated")).isFalse();
    assertThat(register.newest()).isEqualTo(new Keyed<>(20, "new"));
  }

  @Test
  void whenEveryThreadOffersEveryTimestampEachIsAcceptedOnce() throws Exception {
    for (Race race = new Race(); !race.hasOverlapped(); ) {
      NewestWins<String> fresh = new NewestWins<>(0, "at 0");
      List<Long> accepted =
          race.run(
              thread ->
                  LongStream.rangeClosed(1, LAST).filter(at -> offerAndCheck(fresh, at)).count());

      assertThat(accepted.stream().mapToLong(Long::longValue).sum()).isEqualTo(LAST);
      assertThat(fresh.newest()).isEqualTo(new Keyed<>(LAST, "at " + LAST));
    }
  }

  private static boolean offerAndCheck(NewestWins<String> register, long timestamp) {
    boolean accepted = register.offer(timestamp, "at " + timestamp);
    Keyed<String> newest = register.newest();
    assertThat(newest.key()).isGreaterThanOrEqualTo(timestamp);
    assertThat(newest.payload()).isEqualTo("at " + newest.key());
    return accepted;
  }
}
