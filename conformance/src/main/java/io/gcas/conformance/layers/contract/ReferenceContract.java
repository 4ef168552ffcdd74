package io.gcas.conformance.layers.contract;

import static io.gcas.api.Comparison.EQUAL;
import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.Gcas;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.conformance.harness.Catalog;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;

/** Tests how cells treat the references that they hold. */
final class ReferenceContract {
  private ReferenceContract() {}

  static void addTo(Catalog tests) {
    tests.add(Rule.COMPARATOR, Kind.GCAS, "any verdict on any values", ReferenceContract::verdicts);
    tests.add(Rule.REFERENCES, Kind.GCAS, "values keep their identity", ReferenceContract::values);
    tests.add(
        Rule.REFERENCES, Kind.KEYED, "payloads keep their identity", ReferenceContract::payloads);
    tests.add(
        Rule.REFERENCES,
        List.of(Kind.GCAS, Kind.KEYED),
        "values outlive a garbage collection",
        ReferenceContract::collection);
  }

  /** Returns null, two equal lists, and types that a provider might use as wrappers or markers. */
  static List<Object> samples() {
    return Arrays.asList(
        null,
        new ArrayList<>(),
        new ArrayList<>(),
        new Keyed<>(1, null),
        new LongPair(1, 2),
        Optional.empty(),
        new Object[0],
        new IllegalStateException("a value"),
        false);
  }

  private static void verdicts(Context context) {
    List<Object> samples = samples();
    Object update = new Object();
    for (Object current : samples) {
      for (Object probe : samples) {
        for (boolean verdict : new boolean[] {true, false}) {
          BiPredicate<Object, Object> comparator =
              (left, right) -> {
                assertThat(left).as("the comparator's first argument").isSameAs(current);
                assertThat(right).as("the comparator's second argument").isSameAs(probe);
                return verdict;
              };
          String call = " of " + both(current, probe) + ", judged " + verdict;

          Gcas<Object> cell = context.provider().newCell(current);
          assertThat(cell.compareAndSet(comparator, probe, update))
              .as("compareAndSet%s", call)
              .isEqualTo(verdict);
          cell = context.provider().newCell(current);
          cell.compareAndExchange(comparator, probe, update);
          assertThat(cell.get())
              .as("the value after compareAndExchange%s", call)
              .isSameAs(verdict ? update : current);
        }
      }
    }
  }

  private static String both(Object one, Object other) {
    String relation = one == other ? "the same object" : "equals, but not the same object";
    return one + " and " + other + (Objects.equals(one, other) ? " (" + relation + ")" : "");
  }

  private static void values(Context context) {
    List<Object> samples = samples();
    for (Object one : samples) {
      for (Object other : samples) {
        Gcas<Object> cell = context.provider().newCell(one);
        assertThat(cell.get()).as("the initial value").isSameAs(one);
        cell.set(other);
        assertThat(cell.get()).as("the value after set, with %s", both(one, other)).isSameAs(other);
        cell.compareAndSet((current, probe) -> true, null, one);
        assertThat(cell.get())
            .as("the value after compareAndSet, with %s", both(one, other))
            .isSameAs(one);
        assertThat(cell.compareAndExchange((current, probe) -> true, null, other))
            .as("what compareAndExchange returned")
            .isSameAs(one);
        assertThat(cell.get())
            .as("the value after compareAndExchange, with %s", both(one, other))
            .isSameAs(other);
      }
    }
  }

  private static void payloads(Context context) {
    List<Object> samples = samples();
    for (Object one : samples) {
      for (Object other : samples) {
        KeyedGcas<Object> cell = context.provider().newKeyedCell(5, one);
        assertThat(cell.get().payload()).as("the initial payload").isSameAs(one);
        cell.set(5, other);
        assertThat(cell.get().payload())
            .as("the payload after set, with %s", both(one, other))
            .isSameAs(other);
        cell.compareAndSet(EQUAL, 5, 5, one);
        assertThat(cell.get().payload())
            .as("the payload after compareAndSet, with %s", both(one, other))
            .isSameAs(one);
        assertThat(cell.compareAndExchange(EQUAL, 5, 5, other).payload())
            .as("what compareAndExchange returned")
            .isSameAs(one);
        assertThat(cell.get().payload())
            .as("the payload after compareAndExchange, with %s", both(one, other))
            .isSameAs(other);
      }
    }
  }

  /** Tests that a value survives a collection when only the cell refers to it. */
  private static void collection(Context context) {
    PairGcas cell = context.kind().newCell(context.provider(), new LongPair(0, 0));
    cell.set(1_000, 2_000);
    System.gc();
    assertThat(cell.get())
        .as("a value that only the cell holds")
        .isEqualTo(new LongPair(1_000, 2_000));
  }
}
