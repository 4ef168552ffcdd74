package io.gcas.conformance.harness;

import io.gcas.api.Comparison;
import io.gcas.api.GcasProvider;
import io.gcas.api.LongPair;
import io.gcas.conformance.model.BoundaryValues;
import io.gcas.conformance.model.Call;
import io.gcas.conformance.model.Call.Method;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.TestObject;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** Something that a thread does over and over, and its name in a report. */
public record Action(String name, Runnable work) {
  /** Returns an action for each of the calls, all on one new object. */
  public static List<Action> onNewObject(GcasProvider provider, Kind kind, List<Call> calls) {
    TestObject object = kind.newObject(provider, new LongPair(0, 0));
    return calls.stream()
        .map(call -> new Action(kind + "." + call, () -> object.answer(call)))
        .toList();
  }

  /** Returns random calls on one new object. Their operands are so few that many swaps succeed. */
  public static List<Action> random(Context context) {
    SplittableRandom random = context.random();
    LongSupplier words = BoundaryValues.few(random);
    Stream<Call> calls = Stream.generate(() -> Call.random(context.kind(), random, words));
    return onNewObject(context.provider(), context.kind(), calls.limit(500).toList());
  }

  /**
   * Returns calls of each method. Each swap holds by equality, refuses, and holds by order. Each
   * method that writes also changes the value, so that threads lose races to each other.
   */
  public static List<Action> everyMethod(GcasProvider provider, Kind kind) {
    LongPair zero = new LongPair(0, 0);
    LongPair one = new LongPair(1, 1);
    List<Call> calls = new ArrayList<>();
    for (Method method : kind.methods()) {
      calls.add(new Call(kind, method, Comparison.EQUAL, one, zero));
      if (method.compares()) {
        calls.add(new Call(kind, method, Comparison.LESS, zero, zero));
      }
      if (method.compares() || method == Method.SET) {
        calls.add(new Call(kind, method, Comparison.LESS_OR_EQUAL, one, one));
      }
    }
    return onNewObject(provider, kind, calls);
  }

  /** Returns the name without any operands. */
  public String method() {
    return name.replaceFirst("\\(.*", "");
  }

  public static void runAll(List<Action> actions) {
    actions.forEach(action -> action.work.run());
  }
}
