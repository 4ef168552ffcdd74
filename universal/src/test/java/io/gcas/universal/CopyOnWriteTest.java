package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gcas.api.GcasProviders;
import io.gcas.api.Progress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(booleans = {false, true})
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CopyOnWriteTest {
  private final TreeMap<String, Integer> initial = new TreeMap<>(Map.of("a", 1));
  private final boolean batched;
  private final CopyOnWrite<TreeMap<String, Integer>> map;

  CopyOnWriteTest(boolean batched) {
    this.batched = batched;
    this.map = share(initial, TreeMap::new);
  }

  private <S> CopyOnWrite<S> share(S first, UnaryOperator<S> copy) {
    return batched ? Universal.batchedCopyOnWrite(first, copy) : Universal.copyOnWrite(first, copy);
  }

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
  void setPublishesACopy() {
    TreeMap<String, Integer> contents = new TreeMap<>(Map.of("b", 2));
    map.set(contents);
    contents.clear();
    map.mutate(m -> m.put("c", 3));
    assertThat(map).hasToString("{b=2, c=3}");
    assertThatThrownBy(() -> map.set(null)).hasMessage("contents");
    assertThat(map.provider()).isSameAs(GcasProviders.getDefault());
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
  void aGuardedUpdateWaitsForItsGuard() throws Exception {
    assertThatThrownBy(() -> map.updateWhen(m -> m.containsKey("b"), Map::size, Duration.ZERO))
        .isInstanceOf(TimeoutException.class);
    assertThatThrownBy(() -> map.await(m -> m.containsKey("b"), Duration.ofMillis(1)))
        .isInstanceOf(TimeoutException.class);
    Waiter<Integer> taker =
        Waiter.parkedIn(() -> map.updateWhen(m -> m.containsKey("b"), m -> m.remove("b")));
    Waiter<?> watcher = Waiter.parkedIn(() -> map.await(m -> m.containsKey("c")));
    assertThat(List.of(taker.blocker(), watcher.blocker())).containsOnly(map);

    map.mutate(m -> m.put("b", 2));
    assertThat(taker.result().get()).isEqualTo(2);
    map.mutate(m -> m.put("c", 3));
    assertThat(watcher.result().get()).isEqualTo(Map.of("a", 1, "c", 3));
  }

  @Test
  void anUpdateThatUpdatesItsOwnObjectEnds() {
    assertThatIllegalStateException()
        .isThrownBy(() -> map.mutate(m -> map.mutate(inner -> inner.put("b", 2))))
        .withMessageContaining("updated its own");
    assertThat(map.<Integer>update(m -> m.put("a", 2))).isEqualTo(1);
  }

  @Test
  void readsCopyNothing() {
    AtomicInteger copies = new AtomicInteger();
    CopyOnWrite<List<Integer>> list =
        share(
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
  void anUpdateThatIsOvertakenCountsOnceAndSoDoesItsRival() {
    AtomicInteger rivals = new AtomicInteger();
    Rival rival = new Rival(() -> map.update(m -> m.merge("a", 1, Integer::sum)));
    map.update(
        m -> {
          rivals.addAndGet(rival.overtakes() ? 1 : 0);
          return m.merge("a", 1, Integer::sum);
        });
    assertThat(rivals).hasPositiveValue();
    assertThat(map.<Integer>read(m -> m.get("a"))).isEqualTo(2 + rivals.get());
  }

  @Test
  void aCopyFunctionThatDoesNotCopyIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> share(initial, m -> m))
        .withMessageContaining("its argument");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> share(initial, m -> null))
        .withMessageContaining("returned null");
  }
}
