package com.example.seqlock;

import io.gcas.api.PairGcas;
import io.gcas.api.spi.PairBasedProvider;

/** A provider whose 128-bit primitive is two fields under a sequence lock. */
public final class SeqlockProvider extends PairBasedProvider {
  @Override
  public String name() {
    return "seqlock";
  }

  @Override
  public PairGcas newPairCell(long first, long second) {
    return new SeqlockPair(first, second);
  }
}
