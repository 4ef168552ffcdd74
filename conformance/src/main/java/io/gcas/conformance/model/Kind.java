package io.gcas.conformance.model;

import io.gcas.api.Comparison;
import io.gcas.api.FetchAndIncrement;
import io.gcas.api.GcasProvider;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import io.gcas.conformance.model.Call.Method;
import io.gcas.universal.Universal;
import java.util.EnumSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;

/** The kinds of object that a provider is tested through. Each is seen as holding two longs. */
public enum Kind {
  GCAS("Gcas"),
  KEYED("KeyedGcas"),
  PAIR("PairGcas"),
  COUNTER("counter"),
  UNIVERSAL("Universal"),
  UNIVERSAL_WITHOUT_FAST_PATH("Universal without fast path");

  public static final List<Kind> CELLS = List.of(GCAS, KEYED, PAIR);

  /** The kinds that a provider makes itself. */
  public static final List<Kind> PRIMITIVES = List.of(GCAS, KEYED, PAIR, COUNTER);

  /** The kinds that the universal construction makes from the primitives. */
  public static final List<Kind> UNIVERSALS = List.of(UNIVERSAL, UNIVERSAL_WITHOUT_FAST_PATH);

  private static final List<Method> PAIR_METHODS =
      List.copyOf(EnumSet.complementOf(EnumSet.of(Method.GET_AND_INCREMENT)));
  private static final List<Method> COMMON_METHODS =
      List.of(Method.GET, Method.SET, Method.COMPARE_AND_SET, Method.COMPARE_AND_EXCHANGE);

  private static final Function<Comparison, BiPredicate<LongPair, LongPair>> COMPARATORS =
      GcasView.comparatorsOf(pair -> pair);

  private final String label;

  Kind(String label) {
    this.label = label;
  }

  /** Makes an object of this kind. A counter starts at the first word. */
  public TestObject newObject(GcasProvider provider, LongPair initial) {
    if (this == COUNTER) {
      FetchAndIncrement counter = provider.newCounter(initial.first());
      return call -> counter.getAndIncrement();
    }
    return TestObject.of(newCell(provider, initial));
  }

  /** Makes an object of any kind but the counter, for a test that calls its methods directly. */
  public PairGcas newCell(GcasProvider provider, LongPair initial) {
    return switch (this) {
      case GCAS ->
          new GcasView<>(provider.newCell(initial), pair -> pair, pair -> pair, COMPARATORS);
      case KEYED ->
          new KeyedView<>(
              provider.newKeyedCell(initial.first(), initial.second()),
              Long::valueOf,
              Kind::payload);
      case PAIR -> provider.newPairCell(initial.first(), initial.second());
      default -> new UniversalView(newUniversal(provider, initial));
    };
  }

  private static long payload(Long boxed) {
    if (boxed == null) {
      throw new AssertionError("the cell returned a null payload, which was never written");
    }
    return boxed;
  }

  /** Makes an object of one of the {@link #UNIVERSALS}. */
  public <S> Universal<S> newUniversal(GcasProvider provider, S initial) {
    return switch (this) {
      case UNIVERSAL -> Universal.of(initial, provider);
      case UNIVERSAL_WITHOUT_FAST_PATH -> Universal.withoutFastPath(initial, provider);
      default -> throw new IllegalStateException(label + " is not universal");
    };
  }

  /** Returns what the provider declares. A counter must keep what the keyed cells declare. */
  public Progress progress(GcasProvider provider) {
    return (this == COUNTER ? KEYED : this).newCell(provider, new LongPair(0, 0)).progress();
  }

  /** Returns the methods of this kind. The first one tells what the object holds. */
  public List<Method> methods() {
    return switch (this) {
      case PAIR -> PAIR_METHODS;
      case COUNTER -> List.of(Method.GET_AND_INCREMENT);
      default -> COMMON_METHODS;
    };
  }

  /** Returns the methods of this kind that take a comparison. */
  public List<Method> swaps() {
    return methods().stream().filter(Method::compares).toList();
  }

  /** Returns the rule that makes objects of this kind linearizable. */
  public Rule atomicity() {
    return switch (this) {
      case GCAS, KEYED, PAIR -> Rule.ATOMICITY;
      case COUNTER -> Rule.COUNTER_ATOMICITY;
      case UNIVERSAL, UNIVERSAL_WITHOUT_FAST_PATH -> Rule.UNIVERSAL_ATOMICITY;
    };
  }

  @Override
  public String toString() {
    return label;
  }
}
