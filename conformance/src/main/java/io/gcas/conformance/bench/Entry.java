package io.gcas.conformance.bench;

/** One thing to measure. */
public record Entry(Scenario scenario, Contender contender, int threads) {
  /** Returns the name that JMH knows the benchmark by. */
  public String benchmark() {
    return scenario.benchmark().getName() + "." + contender.method();
  }

  public String describe() {
    return scenario.label() + ", " + contender.label() + ", " + describe(threads);
  }

  public static String describe(int threads) {
    return threads == 1 ? "1 thread" : threads + " threads";
  }
}
