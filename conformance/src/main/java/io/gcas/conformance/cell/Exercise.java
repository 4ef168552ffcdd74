package io.gcas.conformance.cell;

import io.gcas.api.Comparison;
import io.gcas.api.FetchAndIncrement;
import io.gcas.api.GcasProvider;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import io.gcas.conformance.cell.Call.Method;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;

/**
 * An object of a provider that one thread at a time keeps using, and that knows what it should
 * hold. Cells and counters look the same here, so that a test of lifetime or scale is written once.
 */
public abstract class Exercise {
  /** A kind of object, and how to make one that holds a given number. */
  public record Maker(String kind, BiFunction<GcasProvider, Long, Exercise> factory) {
    public Exercise make(GcasProvider provider, long initial) {
      return factory.apply(provider, initial);
    }

    /** Returns what the provider declares for this kind. */
    public Progress progress(GcasProvider provider) {
      return make(provider, 0) instanceof OfCell made
          ? made.cell.progress()
          : provider.newKeyedCell(0, null).progress();
    }
  }

  public static final List<Maker> MAKERS =
      List.of(
          cells(CellKind.GCAS),
          cells(CellKind.KEYED),
          cells(CellKind.PAIR),
          new Maker("counter", OfCounter::new));

  long expected;

  private Exercise(long initial) {
    expected = initial;
  }

  public static Maker maker(String kind) {
    return MAKERS.stream().filter(maker -> maker.kind().equals(kind)).findAny().orElseThrow();
  }

  private static Maker cells(CellKind kind) {
    return new Maker(kind.toString(), (provider, initial) -> new OfCell(kind, provider, initial));
  }

  /** Makes the next call, by each method in turn, and fails if the object answers wrongly. */
  public abstract void step();

  /** Fails unless the object holds what it should. */
  public abstract void verify();

  static void require(Object seen, Object wanted, Object call) {
    if (!Objects.equals(seen, wanted)) {
      throw new AssertionError(call + " gave " + seen + ", not " + wanted);
    }
  }

  private static final class OfCounter extends Exercise {
    private final FetchAndIncrement counter;

    OfCounter(GcasProvider provider, long initial) {
      super(initial);
      counter = provider.newCounter(initial);
    }

    @Override
    public void step() {
      require(counter.getAndIncrement(), expected++, "getAndIncrement()");
    }

    @Override
    public void verify() {
      step();
    }
  }

  private static final class OfCell extends Exercise {
    private final CellKind kind;
    private final PairGcas cell;
    private int calls;

    OfCell(CellKind kind, GcasProvider provider, long initial) {
      super(initial);
      this.kind = kind;
      this.cell = kind.newCell(provider, pair(initial));
    }

    private static LongPair pair(long number) {
      return new LongPair(number, ~number);
    }

    @Override
    public void step() {
      List<Method> methods = kind.methods();
      int turn = calls++ % (2 * methods.size());
      Comparison comparison = turn < methods.size() ? Comparison.EQUAL : Comparison.LESS;
      LongPair current = pair(expected);
      Call call =
          new Call(
              kind, methods.get(turn % methods.size()), comparison, current, pair(expected + 1));
      var outcome = call.model(current);
      require(call.makeOn(cell), outcome.response(), call);
      expected = outcome.state().first();
    }

    @Override
    public void verify() {
      require(cell.get(), pair(expected), kind + ".get()");
    }
  }
}
