package io.gcas.conformance.examples;

import io.gcas.api.PairGcas;
import io.gcas.api.spi.PairBasedProvider;
import java.util.Optional;

/** The provider guide's native example. */
public final class LibAtomicProvider extends PairBasedProvider {
  @Override
  public String name() {
    return "libatomic";
  }

  @Override
  public Optional<String> unavailableReason() {
    try {
      newPairCell(0, 0);
      return Optional.empty();
    } catch (LinkageError e) {
      return Optional.of("libatomic cannot be loaded; install it");
    }
  }

  @Override
  public PairGcas newPairCell(long first, long second) {
    return new LibAtomicPair(first, second);
  }
}
