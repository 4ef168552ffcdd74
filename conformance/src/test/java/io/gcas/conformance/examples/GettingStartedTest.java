package io.gcas.conformance.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.Comparison;
import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import io.gcas.universal.CopyOnWrite;
import io.gcas.universal.Transition;
import io.gcas.universal.Universal;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** The samples of docs/getting-started.md, and the results that their comments claim. */
class GettingStartedTest {
  @Test
  void anImmutableState() {
    Universal<Long> stock = Universal.of(10L);

    long restocked = stock.updateAndGet(n -> n + 5); // 15
    boolean reserved =
        stock.apply(n -> n >= 4 ? new Transition<>(n - 4, true) : new Transition<>(n, false));
    long left = stock.get(); // 11

    assertThat(restocked).isEqualTo(15);
    assertThat(reserved).isTrue();
    assertThat(left).isEqualTo(11);
  }

  @Test
  void aMutableObject() {
    CopyOnWrite<TreeMap<String, Integer>> scores =
        Universal.copyOnWrite(new TreeMap<String, Integer>(), TreeMap::new);

    int total = scores.update(map -> map.merge("ann", 3, Integer::sum)); // 3
    String first = scores.read(TreeMap::firstKey); // "ann"

    assertThat(total).isEqualTo(3);
    assertThat(first).isEqualTo("ann");
  }

  @Test
  void theCells() {
    GcasProvider provider = GcasProviders.getDefault();

    Gcas<String> longest = provider.newCell("ox");
    longest.compareAndSet((current, probe) -> current.length() < probe.length(), "yak", "yak");

    KeyedGcas<String> cheapest = provider.newKeyedCell(120, "ann");
    cheapest.compareAndSet(Comparison.GREATER, 95, 95, "bob"); // 120 > 95: swaps

    PairGcas position = provider.newPairCell(3, 70);
    position.compareAndSet(Comparison.LESS, 3, 60, 3, 60); // (3, 70) < (3, 60) is false: stays

    assertThat(longest.get()).isEqualTo("yak");
    assertThat(cheapest.get()).isEqualTo(new Keyed<>(95, "bob"));
    assertThat(position.get()).isEqualTo(new LongPair(3, 70));
  }

  @Test
  void aProviderByName() {
    Universal<Long> counter = Universal.of(0L, GcasProviders.named("locking"));
    Progress progress = counter.progress(); // BLOCKING

    assertThat(progress).isEqualTo(Progress.BLOCKING);
  }
}
