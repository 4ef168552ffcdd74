package io.gcas.conformance.layers.contract;

import io.gcas.api.Comparison;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Deadline;
import io.gcas.conformance.model.Call;
import io.gcas.conformance.model.Call.Method;
import io.gcas.conformance.model.Kind;
import java.util.List;

/** Looks for a swap that fails for no reason on one thread, however seldom. */
final class LongRun {
  /** The length of the test, which is enough for the calls to be compiled. */
  private static final int MILLIS = 150;

  private LongRun() {}

  static void run(Context context) {
    Independence.requireRightAtFirst(context);
    Kind kind = context.kind();
    PairGcas cell = kind.newCell(context.provider(), new LongPair(0, 0));
    List<Method> swaps = kind.swaps();
    Deadline deadline = Deadline.after(context.millis(MILLIS));
    long n = 0;
    for (; n % 256 != 0 || !deadline.hasPassed(); n++) {
      LongPair before = new LongPair(n, n);
      LongPair after = new LongPair(n + 1, n + 1);
      Comparison comparison =
          n / swaps.size() % 2 == 0 ? Comparison.EQUAL : Comparison.LESS_OR_EQUAL;
      Call call = new Call(kind, swaps.get((int) (n % swaps.size())), comparison, before, after);
      call.makeOn(cell);
      if (!after.equals(cell.get())) {
        if (before.equals(cell.get()) && succeedsSoon(call, cell)) {
          throw new AssertionError(
              "swap number %s, %s, did nothing, though nobody else writes the cell; repeated, it succeeded"
                  .formatted(n + 1, call));
        }
        break; // A swap that is always wrong is for the tests of values to explain.
      }
    }
    context.note("%,d swaps", n);
  }

  private static boolean succeedsSoon(Call call, PairGcas cell) {
    for (int i = 0; i < 100 && !call.update().equals(cell.get()); i++) {
      call.makeOn(cell);
    }
    return call.update().equals(cell.get());
  }
}
