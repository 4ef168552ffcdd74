package io.gcas.explorer;

import static java.lang.invoke.MethodType.methodType;

import io.gcas.api.Comparison;
import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.internal.HelpingCell;
import io.gcas.api.internal.Register.Answer;
import io.gcas.api.internal.Register.UsersCondition;
import io.gcas.api.internal.Throwables;
import io.gcas.explorer.Call.Verb;
import io.gcas.offheap.internal.OffHeapProvider;
import io.gcas.rewriting.Hooks;
import io.gcas.universal.CopyOnWrite;
import io.gcas.universal.Stages;
import io.gcas.universal.Transition;
import io.gcas.universal.Universal;
import io.gcas.varhandle.VarHandleProvider;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** Performs calls on real objects. Each build of the library loads its own copy of this class. */
public final class Targets implements Target.Factory {
  /** The slow path of a cell, at which a helped call starts. */
  private static final MethodHandle REQUEST;

  private static final Duration SHORT_WAIT = Duration.ofNanos(110_000);

  static {
    try {
      MethodType request = methodType(Answer.class, Predicate.class, Object.class);
      REQUEST =
          MethodHandles.privateLookupIn(HelpingCell.class, MethodHandles.lookup())
              .findVirtual(HelpingCell.class, "request", request);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The slow path has changed shape", e);
    }
  }

  /** What a FAIL call throws. */
  private static final class Planned extends RuntimeException {
    private static final long serialVersionUID = 1;

    Planned(Call call) {
      super(call.failure(), null, false, false);
    }
  }

  private record Listenable(Universal<String> object) implements Audience.Source {
    @Override
    public String get() {
      return object.get();
    }

    @Override
    public Flow.Publisher<String> states(Executor executor) {
      return object.states(executor);
    }

    @Override
    public CompletableFuture<?> watch(Consumer<String> listener, Executor executor) {
      return object.watch(listener, executor);
    }

    @Override
    public CompletableFuture<?> watchEvery(
        Consumer<String> listener, Executor executor, int maxBacklog) {
      return object.watchEvery(listener, executor, maxBacklog);
    }

    @Override
    public CompletableFuture<String> awaitAsync(Predicate<String> condition, Executor executor) {
      return object.awaitAsync(condition, executor);
    }
  }

  @Override
  public Target create(Scenario scenario) {
    GcasProvider provider =
        switch (scenario.provider()) {
          case "varhandle" -> new VarHandleProvider();
          case "offheap" -> new OffHeapProvider();
          default -> throw new IllegalArgumentException("Explore varhandle or offheap");
        };
    Audience audience = new Audience(scenario);
    return switch (scenario.kind()) {
      case CELL -> target(provider.newCell(0L), Targets::cell, audience);
      case KEYED -> target(provider.newKeyedCell(0, 0L), Targets::keyed, audience);
      case PAIR -> target(provider.newPairCell(0, 0), Targets::pair, audience);
      case UNIVERSAL ->
          target(Universal.of(Call.INITIAL, provider), it -> universal(it, audience), audience);
      case COPIED ->
          target(
              Universal.copyOnWrite(new StringBuilder(Call.INITIAL), StringBuilder::new, provider),
              Targets::copied,
              audience);
      case BATCHED ->
          target(
              Universal.batchedCopyOnWrite(
                  new StringBuilder(Call.INITIAL), StringBuilder::new, provider),
              Targets::copied,
              audience);
    };
  }

  private static <T> Target target(
      T object, Function<T, Function<Call, String>> adapter, Audience audience) {
    Function<Call, String> calls = adapter.apply(object);
    return new Target(
        object,
        call -> {
          try {
            return calls.apply(call);
          } catch (Planned e) {
            return e.getMessage();
          }
        },
        audience);
  }

  private static Function<Call, String> cell(Gcas<Long> cell) {
    return call -> {
      Thread owner = Hooks.currentThread();
      UsersCondition<Long> comparator =
          current -> {
            if (Hooks.machine() instanceof Target.Observer observer) {
              observer.compares(call, owner);
            }
            return swaps(call, current);
          };
      if (call.has('!')) {
        return call.verb() == Verb.SET || call.verb() == Verb.READ
            ? request(cell, call, Long::valueOf, Long::longValue)
            : request(cell, call, comparator, call.value(), Long::longValue);
      } else if (call.verb() == Verb.SET) {
        cell.set(call.value());
        return null;
      }
      return call.verb() == Verb.READ
          ? "" + cell.get()
          : ""
              + cell.compareAndExchange(
                  (current, probe) -> comparator.test(current), 0L, call.value());
    };
  }

  private static Function<Call, String> keyed(KeyedGcas<Long> cell) {
    ToLongFunction<Keyed<Long>> read = keyed -> whole(keyed.key(), keyed.payload());
    return call -> {
      long n = call.value();
      if (call.has('!')) {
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
      if (call.has('!')) {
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

  private static Function<Call, String> universal(Universal<String> object, Audience audience) {
    return call -> {
      Thread owner = Hooks.currentThread();
      Function<String, Transition<String, String>> operation =
          log -> {
            observe(call, owner);
            Transition<String, String> result = call.applyTo(log);
            return new Transition<>(result.state(), log);
          };
      if (call.verb() == Verb.READ) {
        return object.get();
      } else if (call.verb() == Verb.MEDDLE) {
        return meddle(object);
      } else if (call.concernsSubscribers()) {
        audience.perform(call, new Listenable(object));
        return null;
      } else if (call.verb() == Verb.AWAIT || call.verb() == Verb.TAKE) {
        return waitFor(object, call, operation);
      } else if (call.has('!')) {
        return Stages.announce(object, operation);
      } else if (call.has('*')) {
        return Stages.claim(object, operation);
      } else if (call.has('-')) {
        return Stages.retry(object, operation);
      }
      return call.value() % 2 == 0 // The two have a first try each.
          ? object.apply(operation)
          : object.getAndUpdate(log -> operation.apply(log).state());
    };
  }

  private static String meddle(Universal<String> object) {
    try {
      return object.getAndUpdate(
          log -> {
            object.updateAndGet(String::new);
            return new String(log.toCharArray());
          });
    } catch (IllegalStateException rejected) {
      return Call.GAVE_UP;
    }
  }

  private static String waitFor(
      Universal<String> object, Call call, Function<String, Transition<String, String>> operation) {
    try {
      if (call.verb() == Verb.AWAIT) {
        return call.has('?')
            ? object.await(call::isReady, SHORT_WAIT)
            : object.await(call::isReady);
      }
      return call.has('?')
          ? object.applyWhen(call::isReady, operation, SHORT_WAIT)
          : object.applyWhen(call::isReady, operation);
    } catch (InterruptedException | TimeoutException e) {
      return Call.GAVE_UP;
    }
  }

  private static Function<Call, String> copied(CopyOnWrite<StringBuilder> object) {
    return call -> {
      Thread owner = Hooks.currentThread();
      Function<StringBuilder, CharSequence> update =
          log -> {
            String before = log.toString();
            log.replace(0, log.length(), call.applyTo(before).state());
            log.append(call.verb() == Verb.FAIL ? call.entry() : "");
            observe(call, owner);
            return call.verb() == Verb.SHOW ? log : before;
          };
      try {
        return String.valueOf(
            switch (call.verb()) {
              case READ -> object.snapshot();
              case TAKE ->
                  object.updateWhen(
                      log -> call.isReady(log.toString()),
                      update,
                      call.has('?') ? SHORT_WAIT : ChronoUnit.FOREVER.getDuration());
              default -> object.update(update);
            });
      } catch (InterruptedException | TimeoutException e) {
        return Call.GAVE_UP;
      }
    };
  }

  private static void observe(Call call, Thread owner) {
    if (Hooks.machine() instanceof Target.Observer observer) {
      observer.runs(call, owner);
    }
    throwIfPlanned(call);
  }

  private static <V> String request(
      Object cell, Call call, LongFunction<V> write, ToLongFunction<V> read) {
    Predicate<V> condition = current -> swaps(call, read.applyAsLong(current));
    return request(cell, call, condition, write.apply(call.value()), read);
  }

  private static <V> String request(
      Object cell, Call call, Predicate<V> condition, V update, ToLongFunction<V> read) {
    try {
      @SuppressWarnings("unchecked") // Each caller passes functions on its own cell's value type.
      Answer<V> answer = (Answer<V>) REQUEST.invoke(cell, condition, update);
      return call.verb() == Verb.SET ? null : "" + read.applyAsLong(answer.witness());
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
