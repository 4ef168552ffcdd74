package io.gcas.locking;

import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.api.KeyedGcas;
import io.gcas.api.PairGcas;

/** The {@code locking} provider. Public for ServiceLoader only; it is not API. */
public final class LockingProvider implements GcasProvider {
  @Override
  public String name() {
    return "locking";
  }

  @Override
  public int priority() {
    return -30;
  }

  @Override
  public <T> Gcas<T> newCell(T initial) {
    return new LockedCell<>(initial);
  }

  @Override
  public <T> KeyedGcas<T> newKeyedCell(long key, T payload) {
    return new LockedKeyedCell<>(key, payload);
  }

  @Override
  public PairGcas newPairCell(long first, long second) {
    return new LockedPair(first, second);
  }
}
