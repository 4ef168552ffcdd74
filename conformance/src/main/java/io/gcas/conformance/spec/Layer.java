package io.gcas.conformance.spec;

/**
 * The ways in which the kit tests a provider, in the order in which they run. Those that can tell
 * exactly which rule is broken come first.
 */
public enum Layer {
  /** Seeded differential tests against a sequential model, with boundary values. */
  CONTRACT("contract"),
  /** Forced schedules: a thread stops at each of its steps while another makes calls. */
  STEPPING("stepping"),
  /** Adversaries that try to disprove the declared progress. */
  PROGRESS("progress"),
  /** Signals that stop a thread at any instruction, in native code too. */
  FREEZING("freezing"),
  /** Small races, run by jcstress. */
  STRESS("jcstress"),
  /** Histories recorded on more threads than processors and checked for linearizability. */
  HISTORY("history"),
  /** Very many cells, threads and calls. */
  SCALE("scale");

  private final String label;

  Layer(String label) {
    this.label = label;
  }

  /** Returns the layer's name in reports. */
  public String label() {
    return label;
  }
}
