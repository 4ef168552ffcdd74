package io.gcas.varhandle;

import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import io.gcas.api.PairGcas;
import io.gcas.api.internal.HelpedGcas;
import io.gcas.api.internal.HelpedKeyedGcas;

/** The {@code varhandle} provider. Public for ServiceLoader only; it is not API. */
public final class VarHandleProvider implements GcasProvider {
  @Override
  public String name() {
    return "varhandle";
  }

  @Override
  public int priority() {
    return -10;
  }

  @Override
  public <T> Gcas<T> newCell(T initial) {
    return new Cell<>(initial);
  }

  @Override
  public <T> KeyedGcas<T> newKeyedCell(long key, T payload) {
    return new KeyedCell<>(key, payload);
  }

  @Override
  public PairGcas newPairCell(long first, long second) {
    return new VarHandlePair(first, second);
  }

  private static final class Cell<T> extends VarHandleCell<T> implements HelpedGcas<T> {
    Cell(T initial) {
      super(initial);
    }
  }

  private static final class KeyedCell<T> extends VarHandleCell<Keyed<T>>
      implements HelpedKeyedGcas<T> {
    KeyedCell(long key, T payload) {
      super(new Keyed<>(key, payload));
    }
  }
}
