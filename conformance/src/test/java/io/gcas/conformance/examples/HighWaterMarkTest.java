package io.gcas.conformance.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.Keyed;
import org.junit.jupiter.api.Test;

class HighWaterMarkTest {
  private static final long RECORDS = 100_000;

  @Test
  void theMarkNeverFallsAndKeepsItsRequest() throws Exception {
    for (Race race = new Race(); !race.hasOverlapped(); ) {
      HighWaterMark mark = new HighWaterMark();
      race.run(thread -> recordShare(mark, thread));

      assertThat(mark.slowest()).isEqualTo(new Keyed<>(RECORDS, "took " + RECORDS));
    }
  }

  private static Void recordShare(HighWaterMark mark, int thread) {
    for (long nanos = thread + 1L; nanos <= RECORDS; nanos += Race.THREADS) {
      mark.record(nanos, "took " + nanos);
      Keyed<String> slowest = mark.slowest();
      assertThat(slowest.key()).isGreaterThanOrEqualTo(nanos);
      assertThat(slowest.payload()).isEqualTo("took " + slowest.key());
    }
    return null;
  }
}
