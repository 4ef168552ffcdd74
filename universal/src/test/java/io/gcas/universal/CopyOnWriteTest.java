package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gcas.api.GcasProviders;
import io.gcas.api.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CopyOnWriteTest {
  private final TreeMap<String, Integer> initial = new TreeMap<>(Map.of("a", 1));
  private final CopyOnWrite<TreeMap<String, Integer>> map =
      Universal.copyOnWrite(initial, TreeMap::new);

  @Test
  void anUpdateChangesNeitherTheInitialObjectNorAnEarlierRead() {
    TreeMap<String, Integer> before = map.read(m -> m);
    assertThat(map.<Integer>update(m -> m.put("a", 2))).isEqualTo(1);
    assertThat(map.<Integer>read(m -> m.get("a"))).isEqualTo(2);
    assertThat(before).isEqualTo(Map.of("a", 1));
    assertThat(initial).isEqualTo(Map.of("a", 1));
    assertThat(map.progress()).isEqualTo(Progress.WAIT_FREE);
  }

  @Test
  void aSnapshotIsThePublishedObjectAndNeverChanges() {
    TreeMap<String, Integer> before = map.snapshot();
    assertThat(map.snapshot()).isSameAs(before);
    map.mutate(m -> m.put("b", 2));
    assertThat(map).hasToString("{a=1, b=2}");
    assertThat(before).hasToString("{a=1}");
  }

  @Test
  void theCallerMayGoOnUsingTheInitialObject() {
    initial.clear();
    assertThat(map.<Integer>read(TreeMap::size)).isEqualTo(1);
  }

  @Test
  void anUpdateThatThrowsHalfWayLeavesNoTrace() {
    assertThatThrownBy(() -> map.update(m -> m.put("a", 2) + m.get("missing")))
        .isInstanceOf(NullPointerException.class);
    assertThat(map.<Integer>read(m -> m.get("a"))).isEqualTo(1);
  }

  @Test
  void noUpdateMutatesWhatAnotherCaptured() {
    UnaryOperator<List<List<Integer>>> deep =
        lists -> new ArrayList<>(lists.stream().map(ArrayList::new).toList());
    Universal<List<List<Integer>>> lists =
        Universal.withoutFastPath(List.of(), GcasProviders.getDefault());
    List<Integer> captured = new ArrayList<>();
    CompletableFuture<Void> stalled = new CompletableFuture<>();
    CompletableFuture<Void> resume = new CompletableFuture<>();
    Edit<List<List<Integer>>, Boolean> insert =
        new Edit<>(
            deep,
            mine -> {
              if (stalled.complete(null)) {
                resume.join();
              }
              return mine.add(captured);
            });
    CompletableFuture<Boolean> leader =
        CompletableFuture.supplyAsync(() -> lists.apply(insert), Thread::startVirtualThread);
    stalled.join();

    lists.apply(new Edit<>(deep, mine -> mine.get(0).add(7)));
    resume.complete(null);

    assertThat(leader.join()).isTrue();
    assertThat(lists.get()).containsExactly(List.of(7));
    assertThat(captured).isEmpty();
  }

  @Test
  void readsCopyNothing() {
    AtomicInteger copies = new AtomicInteger();
    CopyOnWrite<List<Integer>> list =
        Universal.copyOnWrite(
            List.of(),
            original -> {
              copies.incrementAndGet();
              return new ArrayList<>(original);
            });
    list.update(l -> l.add(7));
    assertThat(list.<Integer>read(l -> l.get(0))).isEqualTo(7);
    assertThat(copies).as("one at creation and one for the update").hasValue(2);
  }

  @Test
  void concurrentUpdatesAllCount() {
    IntStream.range(0, 20_000)
        .parallel()
        .forEach(i -> map.update(m -> m.merge("a", 1, Integer::sum)));
    assertThat(map.<Integer>read(m -> m.get("a"))).isEqualTo(20_001);
  }

  @Test
  void aCopyFunctionThatDoesNotCopyIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Universal.copyOnWrite(initial, m -> m))
        .withMessageContaining("its argument");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Universal.copyOnWrite(initial, m -> null))
        .withMessageContaining("returned null");
  }
}
