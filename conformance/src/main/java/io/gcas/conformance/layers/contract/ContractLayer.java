package io.gcas.conformance.layers.contract;

import io.gcas.conformance.harness.Catalog;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;

/** The tests that compare uncontended calls with a sequential model, on boundary values. */
public final class ContractLayer {
  private ContractLayer() {}

  public static void addTo(Catalog tests) {
    // These come first, since the faults that they find would make other tests fail at random.
    Catalog fatal = tests.fatal();
    fatal.add(Rule.NO_SPURIOUS_FAILURE, Kind.CELLS, "a long run of swaps", LongRun::run);
    fatal.add(Rule.PROVIDER, "two threads use objects of their own", Independence::inParallel);
    fatal.add(Rule.LIFETIME, "objects outlive collections and their makers", Lifetime::run);
    fatal.add(Rule.PROVIDER, "many objects share nothing", Independence::many);

    ProviderContract.addTo(tests);
    ValueContract.addTo(tests);
    ReferenceContract.addTo(tests);
    ExceptionContract.addTo(tests);
    UniversalContract.addTo(tests);
  }
}
