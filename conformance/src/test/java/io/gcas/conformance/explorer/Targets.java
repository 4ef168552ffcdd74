package io.gcas.conformance.explorer;

import io.gcas.api.Comparison;
import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.internal.HelpingCell;
import io.gcas.api.internal.Register.Answer;
import io.gcas.api.internal.Throwables;
import io.gcas.conformance.explorer.Call.Verb;
import io.gcas.offheap.internal.OffHeapProvider;
import io.gcas.universal.Transition;
import io.gcas.universal.Universal;
import io.gcas.varhandle.VarHandleProvider;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** Performs calls on real objects. Each {@link Build} loads its own copy of this class. */
public final class Targets implements Function<Scenario, Function<Call, String>> {
  // The slow paths, at which a helped call starts.
  private static final MethodHandle REQUEST;
  private static final MethodHandle CONSTRUCTION;
  private static final MethodHandle PERFORM;

  static {
    try {
      Class<?> construction = Class.forName("io.gcas.universal.Construction");
      MethodType request = MethodType.methodType(Answer.class, Predicate.class, Object.class);
      MethodType perform = MethodType.methodType(Object.class, Function.class);
      REQUEST = inside(HelpingCell.class).findVirtual(HelpingCell.class, "request", request);
      PERFORM = inside(construction).findVirtual(construction, "perform", perform);
      CONSTRUCTION =
          inside(Universal.class).findGetter(Universal.class, "construction", construction);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The slow paths have changed shape", e);
    }
  }

  private static Lookup inside(Class<?> type) throws IllegalAccessException {
    return MethodHandles.privateLookupIn(type, MethodHandles.lookup());
  }

  /** What a FAIL call throws. */
  private static final class Planned extends RuntimeException {
    private static final long serialVersionUID = 1;

    Planned(Call call) {
      super(call.failure(), null, false, false);
    }
  }

  @Override
  public Function<Call, String> apply(Scenario scenario) {
    GcasProvider provider =
        switch (scenario.provider()) {
          case "varhandle" -> new VarHandleProvider();
          case "offheap" -> new OffHeapProvider();
          default -> throw new IllegalArgumentException("Explore varhandle or offheap");
        };
    Function<Call, String> target =
        switch (scenario.kind()) {
          case CELL -> cell(provider.newCell(0L));
          case KEYED -> keyed(provider.newKeyedCell(0, 0L));
          case PAIR -> pair(provider.newPairCell(0, 0));
          case UNIVERSAL -> universal(Universal.of(Call.INITIAL, provider));
        };
    return call -> {
      try {
        return target.apply(call);
      } catch (Planned e) {
        return e.getMessage();
      }
    };
  }

  private static Function<Call, String> cell(Gcas<Long> cell) {
    return call -> {
      if (call.helped()) {
        return request(cell, call, Long::valueOf, Long::longValue);
      } else if (call.verb() == Verb.SET) {
        cell.set(call.value());
        return null;
      }
      return call.verb() == Verb.READ
          ? "" + cell.get()
          : ""
              + cell.compareAndExchange((current, probe) -> swaps(call, current), 0L, call.value());
    };
  }

  private static Function<Call, String> keyed(KeyedGcas<Long> cell) {
    ToLongFunction<Keyed<Long>> read = keyed -> whole(keyed.key(), keyed.payload());
    return call -> {
      long n = call.value();
      if (call.helped()) {
        return request(cell, call, value -> new Keyed<>(value, value), read);
      } else if (call.verb() == Verb.SET) {
        cell.set(n, n);
        return null;
      }
      return Long.toString(
          read.applyAsLong(
              call.verb() == Verb.READ
                  ? cell.get()
                  : cell.compareAndExchange(comparison(call), probe(call), n, n)));
    };
  }

  private static Function<Call, String> pair(PairGcas cell) {
    ToLongFunction<LongPair> read = pair -> whole(pair.first(), pair.second());
    return call -> {
      long n = call.value();
      if (call.helped()) {
        return request(cell, call, value -> new LongPair(value, value), read);
      } else if (call.verb() == Verb.SET) {
        cell.set(n, n);
        return null;
      }
      return Long.toString(
          read.applyAsLong(
              call.verb() == Verb.READ
                  ? cell.get()
                  : cell.compareAndExchange(comparison(call), probe(call), probe(call), n, n)));
    };
  }

  private static Function<Call, String> universal(Universal<String> object) {
    return call -> {
      Function<String, Transition<String, String>> operation =
          log -> {
            throwIfPlanned(call);
            return call.applyTo(log);
          };
      if (call.verb() == Verb.READ) {
        return object.get();
      } else if (call.helped()) {
        return (String) invoke(PERFORM, invoke(CONSTRUCTION, object), operation);
      }
      return call.value() % 2 == 0 // The two have a first try each.
          ? object.apply(operation)
          : object.getAndUpdate(log -> operation.apply(log).state());
    };
  }

  private static <V> String request(
      Object cell, Call call, LongFunction<V> write, ToLongFunction<V> read) {
    Predicate<V> condition = current -> swaps(call, read.applyAsLong(current));
    @SuppressWarnings("unchecked") // Each caller passes functions on its own cell's value type.
    Answer<V> answer = (Answer<V>) invoke(REQUEST, cell, condition, write.apply(call.value()));
    return call.verb() == Verb.SET ? null : "" + read.applyAsLong(answer.witness());
  }

  private static Object invoke(MethodHandle method, Object... arguments) {
    try {
      return method.invokeWithArguments(arguments);
    } catch (Throwable thrown) {
      throw Throwables.rethrow(thrown);
    }
  }

  private static boolean swaps(Call call, long current) {
    throwIfPlanned(call);
    return call.verb() == Verb.SET
        || (call.verb() != Verb.READ && comparison(call).test(current, probe(call)));
  }

  private static void throwIfPlanned(Call call) {
    if (call.verb() == Verb.FAIL) {
      throw new Planned(call);
    }
  }

  private static Comparison comparison(Call call) {
    return call.verb() == Verb.RAISE ? Comparison.LESS : Comparison.EQUAL;
  }

  private static long probe(Call call) {
    return call.verb() == Verb.RAISE ? call.value() : 0;
  }

  /** Every write stores one number in both fields. */
  private static long whole(long one, long other) {
    if (one != other) {
      throw new AssertionError("torn value (" + one + ", " + other + ")");
    }
    return one;
  }
}
