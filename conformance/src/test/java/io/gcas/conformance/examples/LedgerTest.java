package io.gcas.conformance.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LedgerTest {
  private static final List<String> NAMES = List.of("ann", "bob", "cy");
  private static final Map<String, Long> OPENING = Map.of("ann", 100L, "bob", 50L, "cy", 0L);

  private final Ledger ledger = new Ledger(OPENING);

  @Test
  void aTransferLeavesEarlierSnapshotsAlone() {
    Map<String, Long> before = ledger.snapshot();
    assertThat(ledger.transfer("ann", "cy", 100)).isTrue();
    assertThat(ledger.snapshot()).isEqualTo(Map.of("ann", 0L, "bob", 50L, "cy", 100L));
    assertThat(before).isEqualTo(OPENING);
  }

  @Test
  void aTransferThatFailsChangesNothingEvenAfterItsDebit() {
    assertThat(ledger.transfer("bob", "ann", 51)).isFalse();
    assertThatIllegalArgumentException().isThrownBy(() -> ledger.transfer("bob", "ann", -1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ledger.transfer("ann", "nobody", 1))
        .withMessageContaining("nobody");
    assertThat(ledger.snapshot()).isEqualTo(OPENING);
  }

  @Test
  void racingTransfersEachCountOnceAndNoReaderSeesHalfOfOne() throws Exception {
    Map<String, Long> expected = new HashMap<>(OPENING);
    for (Race race = new Race(); !race.hasOverlapped(); ) {
      for (Map<String, Long> changes : race.run(this::transferAtRandom)) {
        changes.forEach((name, change) -> expected.merge(name, change, Long::sum));
      }
    }
    assertThat(ledger.snapshot()).isEqualTo(expected);
  }

  /** Returns the net effect of the transfers that succeeded. */
  private Map<String, Long> transferAtRandom(int seed) {
    Random random = new Random(seed);
    Map<String, Long> changes = new HashMap<>();
    for (int i = 0; i < 10_000; i++) {
      String payer = NAMES.get(random.nextInt(NAMES.size()));
      String payee = NAMES.get(random.nextInt(NAMES.size()));
      long amount = random.nextLong(1, 60);
      if (ledger.transfer(payer, payee, amount)) {
        changes.merge(payer, -amount, Long::sum);
        changes.merge(payee, amount, Long::sum);
      }
      var balances =
          ledger.snapshot().values().stream().mapToLong(Long::longValue).summaryStatistics();
      assertThat(balances.getSum()).isEqualTo(150);
      assertThat(balances.getMin()).isNotNegative();
    }
    return changes;
  }
}
