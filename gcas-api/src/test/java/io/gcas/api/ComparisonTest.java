package io.gcas.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.util.Comparator;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ComparisonTest {
  /** Includes pairs whose difference overflows, and pairs that differ only above bit 31. */
  private static final long[] EDGES = {
    Long.MIN_VALUE, Long.MIN_VALUE + 1, -1, 0, 1, 1L << 32, Long.MAX_VALUE - 1, Long.MAX_VALUE
  };

  @ParameterizedTest
  @EnumSource
  void readsCurrentOperatorProbeOnSignedLongs(Comparison comparison) {
    BiPredicate<Long, Long> boxed = comparison.using(Comparator.naturalOrder());
    for (long current : EDGES) {
      for (long probe : EDGES) {
        boolean expected = javaOperator(comparison, current, probe);
        assertThat(comparison.test(current, probe))
            .as("%d, %d", current, probe)
            .isEqualTo(expected);
        assertThat(boxed.test(current, probe)).as("%d, %d", current, probe).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void onlyTheSignOfAnOrderCounts(Comparison comparison) {
    for (int result : new int[] {Integer.MIN_VALUE, -7, 0, 7, Integer.MAX_VALUE}) {
      BiPredicate<Integer, Integer> comparator = comparison.using(Math::subtractExact);
      assertThat(comparator.test(result, 0)).isEqualTo(javaOperator(comparison, result, 0));
    }
  }

  @Test
  void theOrderDecidesEquality() {
    assertThat(Comparison.EQUAL.using(String.CASE_INSENSITIVE_ORDER).test("a", "A")).isTrue();
  }

  @Test
  void theOrderDecidesWhetherNullIsAllowed() {
    Comparator<String> natural = Comparator.naturalOrder();
    assertThat(Comparison.LESS.using(Comparator.nullsFirst(natural)).test(null, "a")).isTrue();
    assertThatNullPointerException()
        .isThrownBy(() -> assertThat(Comparison.LESS.using(natural).test(null, "a")).isTrue());
  }

  @Test
  void aNullOrderIsRefusedAtOnce() {
    assertThatNullPointerException()
        .isThrownBy(() -> Comparison.LESS.using(null))
        .withMessage("order");
  }

  private static boolean javaOperator(Comparison comparison, long current, long probe) {
    return switch (comparison) {
      case EQUAL -> current == probe;
      case NOT_EQUAL -> current != probe;
      case LESS -> current < probe;
      case LESS_OR_EQUAL -> current <= probe;
      case GREATER -> current > probe;
      case GREATER_OR_EQUAL -> current >= probe;
    };
  }
}
