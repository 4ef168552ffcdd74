package io.gcas.conformance.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FairPermitsTest {
  private static final Duration PATIENT = Duration.ofMinutes(1);

  private final FairPermits permits = new FairPermits(3);

  /** Returns once the request stands at that place in the line. */
  private FutureTask<Integer> request(int count, int place) throws InterruptedException {
    FutureTask<Integer> request =
        new FutureTask<>(
            () -> {
              permits.acquire(count, PATIENT);
              return count;
            });
    Thread.startVirtualThread(request);
    permits.awaitLineOf(place);
    return request;
  }

  @Test
  void smallRequestsDoNotPassALargeOne() throws Exception {
    permits.acquire(1, PATIENT);
    FutureTask<Integer> large = request(3, 1);
    assertThatThrownBy(() -> permits.acquire(1, Duration.ZERO))
        .as("although two are free")
        .isInstanceOf(TimeoutException.class);
    FutureTask<Integer> small = request(1, 2);

    permits.release(1);
    assertThat(large.get()).isEqualTo(3);
    assertThat(small).isNotDone();
    permits.release(3);
    assertThat(small.get()).isEqualTo(1);
  }

  @Test
  void aWaiterThatGivesUpBlocksNobody() throws Exception {
    permits.acquire(1, PATIENT);
    FutureTask<Integer> large = request(3, 1);
    FutureTask<Integer> small = request(1, 2);

    large.cancel(true);
    assertThat(small.get()).isEqualTo(1);
    assertThatThrownBy(() -> permits.acquire(3, Duration.ofMillis(1)))
        .isInstanceOf(TimeoutException.class);
    permits.acquire(1, Duration.ZERO);
  }

  @Test
  void aRequestThatCouldNeverBeGrantedIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> permits.acquire(4, PATIENT));
  }
}
