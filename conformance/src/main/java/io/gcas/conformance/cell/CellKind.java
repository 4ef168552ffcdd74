package io.gcas.conformance.cell;

import io.gcas.api.GcasProvider;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.universal.Universal;
import java.util.List;

/** The objects that a provider is tested through. */
public enum CellKind {
  GCAS("Gcas"),
  KEYED("KeyedGcas"),
  PAIR("PairGcas"),
  UNIVERSAL("Universal"),
  UNIVERSAL_WITHOUT_FAST_PATH("Universal without fast path");

  private static final List<Call.Method> PAIR_METHODS = List.of(Call.Method.values());
  private static final List<Call.Method> COMMON_METHODS =
      List.of(
          Call.Method.GET,
          Call.Method.SET,
          Call.Method.COMPARE_AND_SET,
          Call.Method.COMPARE_AND_EXCHANGE);

  private final String label;

  CellKind(String label) {
    this.label = label;
  }

  /** Returns the kinds that a provider makes itself. */
  public static List<CellKind> cells() {
    return List.of(GCAS, KEYED, PAIR);
  }

  /** Returns the kinds that the universal construction makes from a provider's cells. */
  public static List<CellKind> universals() {
    return List.of(UNIVERSAL, UNIVERSAL_WITHOUT_FAST_PATH);
  }

  /** Makes an object of this kind that holds two longs. */
  public PairGcas newCell(GcasProvider provider, LongPair initial) {
    return switch (this) {
      case GCAS -> new GcasView<>(provider.newCell(initial), pair -> pair, pair -> pair);
      case KEYED ->
          new KeyedView<>(
              provider.newKeyedCell(initial.first(), initial.second()),
              Long::valueOf,
              CellKind::payload);
      case PAIR -> provider.newPairCell(initial.first(), initial.second());
      case UNIVERSAL, UNIVERSAL_WITHOUT_FAST_PATH ->
          new UniversalView(newUniversal(provider, initial));
    };
  }

  private static long payload(Long boxed) {
    if (boxed == null) {
      throw new AssertionError("the cell returned a null payload, which was never written");
    }
    return boxed;
  }

  /** Makes a universal object of this kind, which must be one of {@link #universals}. */
  public <S> Universal<S> newUniversal(GcasProvider provider, S initial) {
    return switch (this) {
      case UNIVERSAL -> Universal.of(initial, provider);
      case UNIVERSAL_WITHOUT_FAST_PATH -> Universal.withoutFastPath(initial, provider);
      case GCAS, KEYED, PAIR -> throw new IllegalStateException(label + " is not universal");
    };
  }

  /** Returns the methods that this kind really has. */
  public List<Call.Method> methods() {
    return this == PAIR ? PAIR_METHODS : COMMON_METHODS;
  }

  @Override
  public String toString() {
    return label;
  }
}
