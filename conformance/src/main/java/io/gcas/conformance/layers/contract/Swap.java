package io.gcas.conformance.layers.contract;

import io.gcas.api.Comparison;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.model.BoundaryValues;
import io.gcas.conformance.model.Call;
import io.gcas.conformance.model.Call.Method;
import io.gcas.conformance.model.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;

/**
 * One swap on a real cell, with the values around it. The update never equals the value before, so
 * it shows whether the swap happened.
 */
record Swap(LongPair before, Call call, Object response, LongPair after) {
  private static final LongPair PLAIN = new LongPair(7, 7);

  /** Tries every swap on every two boundary values in each word, and then on random values. */
  static List<Swap> explore(Context context) {
    Kind kind = context.kind();
    PairGcas cell = kind.newCell(context.provider(), new LongPair(0, 0));
    List<Swap> swaps = new ArrayList<>();
    for (Method method : kind.swaps()) {
      for (Comparison comparison : Comparison.values()) {
        for (long current : BoundaryValues.ALL) {
          for (long probe : BoundaryValues.ALL) {
            LongPair update = new LongPair(~current, ~probe);
            Call onFirst = new Call(kind, method, comparison, new LongPair(probe, 7), update);
            Call onSecond = new Call(kind, method, comparison, new LongPair(7, probe), update);
            swaps.add(take(cell, new LongPair(current, 7), onFirst));
            swaps.add(take(cell, new LongPair(7, current), onSecond));
            if (comparison == Comparison.EQUAL) {
              LongPair both = new LongPair(current, probe);
              swaps.add(take(cell, PLAIN, new Call(kind, method, comparison, PLAIN, both)));
            }
          }
        }
      }
    }
    SplittableRandom random = context.random();
    for (int i = 0; i < context.effort(5_000); i++) {
      LongSupplier words = BoundaryValues.few(random);
      LongPair before = new LongPair(words.getAsLong(), words.getAsLong());
      Call call = Call.random(kind, random, words);
      if (call.method().compares() && !call.update().equals(before)) {
        swaps.add(take(cell, before, call));
      }
    }
    return swaps;
  }

  private static Swap take(PairGcas cell, LongPair value, Call call) {
    cell.set(value.first(), value.second());
    return new Swap(value, call, call.makeOn(cell), cell.get());
  }

  /** Returns whether the cell swapped: by its answer if that is a boolean, else by its value. */
  boolean swapped() {
    return response instanceof Boolean answer ? answer : !before.equals(after);
  }

  @Override
  public String toString() {
    return "on %s, %s returned %s and left %s"
        .formatted(Call.show(before), call, Call.show(response), Call.show(after));
  }
}
