package io.gcas.offheap.internal;

import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import io.gcas.api.spi.PairBasedProvider;
import java.util.Optional;

/**
 * The {@code offheap} provider. Public for ServiceLoader only. This class alone is compiled for JDK
 * 17, so that an old JDK can load it and hear why it is unavailable.
 */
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
    int release = Runtime.version().feature();
    return release >= 22
        ? Availability.reason()
        : Optional.of("it needs JDK 22 or later, not " + release + "; use gcas-varhandle here");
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
