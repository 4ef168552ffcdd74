package io.gcas.conformance.layers.progress;

import io.gcas.conformance.harness.Catalog;
import io.gcas.conformance.harness.TestCase.Jvm;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;

/**
 * Looks for calls that never finish. A thread counts as stuck only if another keeps running
 * meanwhile, so a slow or loaded machine does not make a correct provider fail.
 */
public final class ProgressLayer {
  private ProgressLayer() {}

  public static void addTo(Catalog catalog) {
    Catalog tests =
        catalog.in(new Jvm("spinning", () -> SpinningReader.JVM_ARGS, catalog.isFull() ? 2 : 1));
    SpinningReader.addTo(tests); // These are first, while the compiler has seen the fewest paths.
    Overtaking.addTo(tests);
    tests.add(Rule.LOCK_FREEDOM, Kind.PRIMITIVES, "no thread waits for a lock", LockWatch::run);
  }
}
