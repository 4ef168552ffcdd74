package io.gcas.conformance.layers.scale;

import io.gcas.conformance.harness.Catalog;
import io.gcas.conformance.layers.contract.Independence;
import io.gcas.conformance.model.Rule;

/** Looks for faults that show only with very many objects, threads or calls. */
public final class ScaleLayer {
  private ScaleLayer() {}

  public static void addTo(Catalog tests) {
    tests.fatal().add(Rule.PROVIDER, "very many objects share nothing", Independence::veryMany);
    tests.add(Rule.ANY_THREAD, "many platform threads", ManyThreads::platform);
    tests.add(Rule.ANY_THREAD, "many virtual threads", ManyThreads::virtual);
    Leaks.addTo(tests.in(MemoryUse.JVM));
  }
}
