package io.gcas.conformance.bench;

/**
 * A speed that the project aims for. Missing it is information, not a failure.
 *
 * @param measured the figure from this run, or NaN if a trial that it needs was not measured
 */
public record Target(String claim, double measured, boolean atLeast, double bound) {
  public boolean isMet() {
    return atLeast ? measured >= bound : measured <= bound;
  }

  public String verdict() {
    if (Double.isNaN(measured)) {
      return "not measured";
    }
    return isMet() ? "met" : "missed";
  }
}
