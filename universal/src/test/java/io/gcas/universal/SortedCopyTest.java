package io.gcas.universal;

import static java.lang.String.CASE_INSENSITIVE_ORDER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** A copy function that drops the comparator of a sorted map or set is refused. */
class SortedCopyTest {
  private final Map<String, Integer> map = new TreeMap<>(CASE_INSENSITIVE_ORDER);
  private final Set<String> set = new TreeSet<>(CASE_INSENSITIVE_ORDER);

  private static void assertRefused(ThrowingCallable call) {
    assertThatIllegalArgumentException()
        .isThrownBy(call)
        .withMessageContainingAll("dropped the comparator", "SortedMap or SortedSet");
  }

  @Test
  void aSortedTypeKeepsTheComparator() {
    SortedMap<String, Integer> empty = new TreeMap<>(CASE_INSENSITIVE_ORDER);
    CopyOnWrite<SortedMap<String, Integer>> ages = Universal.copyOnWrite(empty, TreeMap::new);

    ages.mutate(mine -> mine.put("Ann", 30));
    assertThat(ages.snapshot().get("ANN")).isEqualTo(30);
  }

  @Test
  void aPlainTypeIsRefusedAtOnce() {
    assertRefused(() -> Universal.copyOnWrite(map, TreeMap::new));
    assertRefused(() -> Universal.copyOnWrite(map, ConcurrentSkipListMap::new));
    assertRefused(() -> Universal.copyOnWrite(map, HashMap::new));
    assertRefused(() -> Universal.copyOnWrite(set, TreeSet::new));
    assertRefused(() -> Universal.batchedCopyOnWrite(set, ConcurrentSkipListSet::new));
  }

  @Test
  void setIsRefusedAndChangesNothing() {
    CopyOnWrite<Map<String, Integer>> ages = Universal.copyOnWrite(Map.of("a", 1), TreeMap::new);
    assertRefused(() -> ages.set(map));
    assertThat(ages).hasToString("{a=1}");
  }

  @Test
  void theNaturalOrderNeedsNoComparator() {
    Set<String> natural = new TreeSet<>(Comparator.naturalOrder());
    natural.addAll(Set.of("b", "a"));
    assertThat(Universal.copyOnWrite(natural, TreeSet::new)).hasToString("[a, b]");
  }

  @Test
  void aCopyMayMakeItsComparatorAnew() {
    set.addAll(Set.of("B", "a"));
    CopyOnWrite<Set<String>> names =
        Universal.copyOnWrite(
            set,
            original -> {
              Set<String> copy = new TreeSet<>(String::compareToIgnoreCase);
              copy.addAll(original);
              return copy;
            });
    assertThat(names).hasToString("[a, B]");
  }
}
