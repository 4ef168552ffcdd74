package io.gcas.conformance.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gcas.conformance.examples.JournaledLedger.Entry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class JournaledLedgerTest {
  @Test
  void afterAnOrderlyShutdownTheJournalHasEveryPostInOrder() throws Exception {
    List<Entry> journal = new ArrayList<>();
    long posts = 0;
    try (JournaledLedger ledger = new JournaledLedger(journal::add)) {
      for (Race race = new Race(); !race.hasOverlapped(); ) {
        for (long made :
            race.run(
                thread ->
                    LongStream.range(0, 10_000).filter(i -> ledger.post(i % 7 - 3)).count())) {
          posts += made;
        }
      }
    }

    assertThat(journal.size()).isEqualTo(1 + posts);
    long balance = 0;
    for (int i = 0; i < journal.size(); i++) {
      balance += journal.get(i).change();
      assertThat(journal.get(i)).isEqualTo(new Entry(i, journal.get(i).change(), balance));
      assertThat(balance).isNotNegative();
    }
  }

  @Test
  void aJournalThatFailsIsNotTakenForComplete() {
    JournaledLedger ledger =
        new JournaledLedger(
            entry -> {
              throw new UncheckedIOException(new IOException("the disk is full"));
            });
    assertThat(ledger.post(5)).isTrue();
    assertThatThrownBy(ledger::close).hasRootCauseMessage("the disk is full");
  }
}
