package io.gcas.conformance.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gcas.api.GcasProviders;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeaseTest {
  @AutoClose private final Arena arena = Arena.ofShared();
  @AutoClose private LeasePeer peer;
  private Lease lease;

  @BeforeAll
  static void needsTheOffHeapProvider() {
    assumeTrue(GcasProviders.available().stream().anyMatch(each -> each.name().equals("offheap")));
  }

  @BeforeEach
  void attachTwoProcesses(@TempDir Path folder) throws IOException {
    peer = new LeasePeer(folder.resolve("lease"));
    lease = new Lease(folder.resolve("lease"), arena);
    assertThat(peer.ask("read")).isEqualTo("0");
  }

  @Test
  void aHolderThatPausesPastItsExpiryIsFencedOff() throws IOException {
    assertThat(peer.ask("acquire 100 110")).isEqualTo("1");
    assertThat(peer.ask("write 1 41")).isEqualTo("true");
    assertThat(peer.ask("renew 1 120")).isEqualTo("true");
    assertThat(lease.tryAcquire(119, 130)).isEmpty();

    assertThat(lease.tryAcquire(120, 130)).hasValue(2);
    assertThat(lease.write(2, lease.read() + 1)).isTrue();

    assertThat(peer.ask("write 1 666")).isEqualTo("false");
    assertThat(peer.ask("renew 1 999")).isEqualTo("false");
    assertThat(peer.ask("read")).isEqualTo("42");

    assertThat(peer.ask("acquire 121 140")).isEqualTo("-1");
    assertThat(lease.renew(2, 0)).isTrue();
    assertThat(peer.ask("acquire 121 140")).isEqualTo("3");
  }

  @Test
  void aHolderThatIsKilledBlocksOthersOnlyUntilItsExpiry() throws IOException {
    assertThat(peer.ask("acquire 100 110")).isEqualTo("1");
    peer.close();
    assertThat(lease.tryAcquire(109, 120)).isEmpty();
    assertThat(lease.tryAcquire(110, 120)).hasValue(2);
  }

  /** The example of release 1.3.0 wrote the two pairs and one spare byte. */
  @Test
  void aFileOfAnEarlierReleaseKeepsItsLiveLease(@TempDir Path folder) throws IOException {
    ByteBuffer stored = ByteBuffer.allocate(33).order(ByteOrder.LITTLE_ENDIAN);
    stored.putLong(7).putLong(110).putLong(7).putLong(42);
    Path file = Files.write(folder.resolve("earlier"), stored.array());

    Lease earlier = new Lease(file, arena);
    assertThat(file).hasBinaryContent(stored.array());
    assertThat(earlier.read()).isEqualTo(42);
    assertThat(earlier.tryAcquire(109, 120)).isEmpty();
    assertThat(earlier.tryAcquire(110, 120)).hasValue(8);
  }

  @Test
  void racingProcessesNeverGetTheSameToken() throws IOException {
    int each = 200_000;
    boolean haveRaced = false;
    for (long first = 1; !haveRaced; first += 2L * each) {
      peer.send("churn " + each);
      long[] ours = LeasePeer.churn(lease, each);
      LongStream theirs =
          Pattern.compile(" ").splitAsStream(peer.reply()).mapToLong(Long::parseLong);

      assertThat(LongStream.concat(LongStream.of(ours), theirs).sorted().toArray())
          .isEqualTo(LongStream.range(first, first + 2L * each).toArray());
      haveRaced = ours[each - 1] - ours[0] >= each;
    }
  }
}
