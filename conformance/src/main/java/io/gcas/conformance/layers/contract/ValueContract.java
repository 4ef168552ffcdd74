package io.gcas.conformance.layers.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.conformance.harness.Catalog;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.TestCase;
import io.gcas.conformance.model.BoundaryValues;
import io.gcas.conformance.model.Call;
import io.gcas.conformance.model.Call.Method;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import io.gcas.universal.Transition;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/** Compares each kind of cell with the model. Each rule looks at one aspect of the same swaps. */
final class ValueContract {
  private ValueContract() {}

  static void addTo(Catalog tests) {
    tests.fatal().add(Rule.READ_WRITE, Kind.CELLS, "reads and writes", ValueContract::readWrite);
    tests.add(
        Rule.COMPARISON,
        Kind.CELLS,
        "every comparison of the first word",
        onSwaps(ValueContract::secondWordsAgree, ValueContract::decidesAsModel));
    tests.add(
        Rule.COMPARED_FIELDS,
        Kind.CELLS,
        "comparisons whose second words differ",
        onSwaps(swap -> !secondWordsAgree(swap), ValueContract::decidesAsModel));
    tests.add(
        Rule.SWAP,
        Kind.CELLS,
        "what a swap or a refusal leaves",
        onSwaps(swap -> true, ValueContract::leavesAllOrNothing));
    tests.add(
        Rule.WITNESS,
        Kind.CELLS,
        "what an exchange returns",
        onSwaps(ValueContract::isExchange, ValueContract::returnsValueCompared));
    tests.add(Rule.ATOMICITY, Kind.CELLS, "a random walk", ValueContract::walk);
  }

  private static void readWrite(Context context) {
    for (long first : BoundaryValues.ALL) {
      for (long second : BoundaryValues.ALL) {
        PairGcas cell = context.kind().newCell(context.provider(), new LongPair(first, second));
        assertHolds(cell, first, second, "as made");
        cell.set(first, ~second);
        assertHolds(cell, first, ~second, "after a set of the second word");
        cell.set(~first, ~second);
        assertHolds(cell, ~first, ~second, "after a set of the first word");
        cell.set(first, second);
        assertHolds(cell, first, second, "after a set of both words");
      }
    }
  }

  private static void assertHolds(PairGcas cell, long first, long second, String when) {
    assertThat(cell.get()).as("get() %s", when).isEqualTo(new LongPair(first, second));
    assertThat(cell.first()).as("first() %s", when).isEqualTo(first);
    assertThat(cell.second()).as("second() %s", when).isEqualTo(second);
  }

  private static TestCase.Body onSwaps(Predicate<Swap> which, Consumer<Swap> check) {
    return context -> {
      List<Swap> swaps = Swap.explore(context).stream().filter(which).toList();
      swaps.forEach(check);
      context.note("%,d calls", swaps.size());
    };
  }

  private static boolean secondWordsAgree(Swap swap) {
    return swap.before().second() == swap.call().probe().second();
  }

  private static boolean isExchange(Swap swap) {
    return swap.call().method() == Method.COMPARE_AND_EXCHANGE;
  }

  private static void decidesAsModel(Swap swap) {
    require(
        swap.swapped() == swap.call().writes(swap.before()),
        swap,
        swap.swapped() ? "it should have refused" : "it should have swapped");
  }

  private static void leavesAllOrNothing(Swap swap) {
    require(
        (swap.swapped() ? swap.call().update() : swap.before()).equals(swap.after()),
        swap,
        swap.swapped() ? "a swap should leave the update" : "a refusal should change nothing");
  }

  private static void returnsValueCompared(Swap swap) {
    require(swap.before().equals(swap.response()), swap, "it should return the value before");
  }

  private static void require(boolean holds, Swap swap, String otherwise) {
    if (!holds) {
      throw new AssertionError(swap + "; " + otherwise);
    }
  }

  /** Compares random calls with the model. It adds no read or write that could hide a fault. */
  private static void walk(Context context) {
    Kind kind = context.kind();
    SplittableRandom random = context.random();
    LongPair state = new LongPair(0, 0);
    PairGcas cell = kind.newCell(context.provider(), state);
    LongSupplier words = BoundaryValues.few(random);
    int calls = context.effort(20_000);
    for (int i = 1; i <= calls; i++) {
      Call call = Call.random(kind, random, words);
      Transition<LongPair, Object> expected = call.model(state);
      assertThat(call.makeOn(cell))
          .as("call %s, %s, on what should be %s", i, call, state)
          .isEqualTo(expected.response());
      state = expected.state();
      if (i % 50 == 0) {
        words = BoundaryValues.few(random);
      }
    }
    context.note("%,d calls", calls);
  }
}
