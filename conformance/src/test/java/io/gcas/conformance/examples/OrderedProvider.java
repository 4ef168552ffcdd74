package io.gcas.conformance.examples;

import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.api.KeyedGcas;
import io.gcas.api.PairGcas;
import java.util.Optional;

/** A provider with a keyed cell of its own. It takes the other cells from a provider of pairs. */
public final class OrderedProvider implements GcasProvider {
  private final GcasProvider pairs = new LibAtomicProvider();

  @Override
  public String name() {
    return "ordered";
  }

  @Override
  public Optional<String> unavailableReason() {
    return pairs.unavailableReason();
  }

  @Override
  public <T> KeyedGcas<T> newKeyedCell(long key, T payload) {
    return new OrderedKeyedCell<>(newPairCell(0, 0), key, payload);
  }

  @Override
  public <T> Gcas<T> newCell(T initial) {
    return pairs.newCell(initial);
  }

  @Override
  public PairGcas newPairCell(long first, long second) {
    return pairs.newPairCell(first, second);
  }
}
