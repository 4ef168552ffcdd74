package com.example.seqlock;

import io.gcas.api.GcasProvider;
import io.gcas.conformance.ProviderConformance;

class SeqlockProviderTest extends ProviderConformance {
  @Override
  protected GcasProvider createProvider() {
    return new SeqlockProvider();
  }
}
