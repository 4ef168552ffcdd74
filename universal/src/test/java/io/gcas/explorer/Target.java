package io.gcas.explorer;

import java.util.function.Function;

/**
 * A fresh object of a scenario's kind.
 *
 * @param calls maps a call to its response
 */
public record Target(Object object, Function<Call, String> calls, Audience audience) {
  /** Makes targets from one build of the library. */
  public interface Factory {
    Target create(Scenario scenario);
  }

  /** Hears from the operations of a target. The machine that runs them implements this. */
  public interface Observer {
    /** Called in each run of the operation that {@code owner} made for a call. */
    void runs(Call call, Thread owner);

    /** Called in each run of a comparator likewise. */
    void compares(Call call, Thread owner);
  }
}
