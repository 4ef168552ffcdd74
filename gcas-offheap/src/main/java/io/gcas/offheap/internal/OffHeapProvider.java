package io.gcas.offheap.internal;

import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import io.gcas.api.spi.PairBasedProvider;
import java.util.Optional;

/** The {@code offheap} provider. Public for ServiceLoader only. */
public final class OffHeapProvider extends PairBasedProvider {
  @Override
  public String name() {
    return "offheap";
  }

  @Override
  public int priority() {
    return -20;
  }

  @Override
  public Optional<String> unavailableReason() {
    return Availability.reason();
  }

  @Override
  public PairGcas newPairCell(long first, long second) {
    Availability.require();
    return Slab.newPair(first, second);
  }

  @Override
  protected Progress equalityProgress() {
    Availability.require();
    return Routines.instructionSet().progress();
  }
}
