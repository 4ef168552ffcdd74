package io.gcas.conformance.bench.jmh;

/** The immutable state that most benchmarks increment. */
public record Count(long value) {
  public Count next() {
    return new Count(value + 1);
  }

  /** Returns the next count after taking the calling thread off its processor for a while. */
  public Count nextAfterSleeping(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return next();
  }
}
