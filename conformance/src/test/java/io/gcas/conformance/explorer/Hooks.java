package io.gcas.conformance.explorer;

/** What instrumented code calls. Outside an execution's threads, every hook does nothing. */
public final class Hooks {
  /** Executions run one at a time. */
  static volatile Execution execution;

  private Hooks() {}

  /** Called before each shared-memory access. Returns when it is this thread's turn. */
  public static void step() {
    Execution current = execution;
    if (current != null) {
      current.step();
    }
  }

  /** Called at each line 7 of Algorithm 1. */
  public static void round() {
    execution.round();
  }

  /** Stands in for {@link System#nanoTime}, so that back-off is the same in every replay. */
  public static long nanoTime() {
    return execution.nanoTime();
  }
}
