package io.gcas.conformance.check;

import io.gcas.conformance.harness.Catalog;
import io.gcas.conformance.harness.TestCase;
import io.gcas.conformance.layers.contract.ContractLayer;
import io.gcas.conformance.layers.freezing.FreezingLayer;
import io.gcas.conformance.layers.jcstress.StressLayer;
import io.gcas.conformance.layers.progress.ProgressLayer;
import io.gcas.conformance.layers.racing.RacingLayer;
import io.gcas.conformance.layers.scale.ScaleLayer;
import io.gcas.conformance.layers.stepping.SteppingLayer;
import java.util.List;
import java.util.function.Consumer;

/**
 * The ways in which the kit tests a provider, in the order in which they run. Each layer says for
 * itself which tests it has, and in which JVMs.
 */
public enum Layer {
  CONTRACT("contract", ContractLayer::addTo),
  RACING("racing", RacingLayer::addTo),
  STEPPING("stepping", SteppingLayer::addTo),
  PROGRESS("progress", ProgressLayer::addTo),
  FREEZING("freezing", FreezingLayer::addTo),
  STRESS("jcstress", StressLayer::addTo),
  SCALE("scale", ScaleLayer::addTo);

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker") // It is a reference to a static method.
  private final Consumer<Catalog> addTo;

  Layer(String label, Consumer<Catalog> addTo) {
    this.label = label;
    this.addTo = addTo;
  }

  /** Returns the layer's name in reports and options. */
  public String label() {
    return label;
  }

  /** Returns new tests for one check. Listing them runs none of a provider's code. */
  public List<TestCase> tests(boolean isFull) {
    Catalog catalog = new Catalog(isFull);
    addTo.accept(catalog);
    return catalog.tests();
  }
}
