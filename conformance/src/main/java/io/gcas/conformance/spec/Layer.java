package io.gcas.conformance.spec;

/** The ways in which the kit tests a provider, in the order in which they run. */
public enum Layer {
  /** Seeded differential tests against a sequential model, with boundary values. */
  CONTRACT("contract"),
  /** Very many cells, threads and calls. */
  SCALE("scale"),
  /** Adversaries that try to disprove the declared progress. */
  PROGRESS("progress"),
  /** A debugger that stops a thread at each of its steps. */
  STEPPING("stepping"),
  /** Small races, run by jcstress. */
  STRESS("jcstress"),
  /** Histories recorded on more threads than processors and checked for linearizability. */
  HISTORY("history");

  private final String label;

  Layer(String label) {
    this.label = label;
  }

  /** Returns the layer's name in reports. */
  public String label() {
    return label;
  }
}
