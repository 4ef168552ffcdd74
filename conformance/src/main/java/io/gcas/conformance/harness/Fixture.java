package io.gcas.conformance.harness;

import io.gcas.api.Comparison;
import io.gcas.api.GcasProvider;
import io.gcas.api.LongPair;
import io.gcas.conformance.model.Call;
import io.gcas.conformance.model.Call.Method;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.TestObject;
import io.gcas.universal.Transition;
import java.util.List;
import java.util.Objects;

/** An object that one thread at a time keeps using, and that knows what it should hold. */
public final class Fixture {
  private final Kind kind;
  private final TestObject object;
  private LongPair expected;
  private int steps;

  public Fixture(GcasProvider provider, Kind kind, long initial) {
    this.kind = kind;
    this.expected = pair(initial);
    this.object = kind.newObject(provider, expected);
  }

  /** Makes a fixture of each kind that a test is about. */
  public static List<Fixture> ofEachKind(Context context, long initial) {
    return context.kinds().stream()
        .map(kind -> new Fixture(context.provider(), kind, initial))
        .toList();
  }

  /** Calls the next of its methods, and fails if the object answers wrongly. */
  public void step() {
    List<Method> methods = kind.methods();
    int turn = steps++ % (2 * methods.size());
    make(methods.get(turn % methods.size()), turn < methods.size());
  }

  /** Calls a method, and fails on a wrong answer. {@code holds} says if a swap is to succeed. */
  public void make(Method method, boolean holds) {
    Comparison comparison = holds ? Comparison.EQUAL : Comparison.LESS;
    Call call = new Call(kind, method, comparison, expected, pair(expected.first() + 1));
    Transition<LongPair, Object> model = call.model(expected);
    Object answer = object.answer(call);
    if (!Objects.equals(answer, model.response())) {
      throw new AssertionError(
          "%s.%s returned %s, not %s"
              .formatted(kind, call, Call.show(answer), Call.show(model.response())));
    }
    expected = model.state();
  }

  /** Writes a new value. */
  public void advance() {
    make(kind == Kind.COUNTER ? Method.GET_AND_INCREMENT : Method.SET, true);
  }

  /** Fails unless the object holds what it should. */
  public void verify() {
    make(kind.methods().get(0), true);
  }

  private static LongPair pair(long number) {
    return new LongPair(number, ~number);
  }
}
