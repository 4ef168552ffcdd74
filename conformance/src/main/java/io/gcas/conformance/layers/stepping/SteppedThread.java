package io.gcas.conformance.layers.stepping;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The thread that stops at the steps which the {@link Rewriter} has marked. */
final class SteppedThread extends Thread {
  /** What happens at a step, on this thread, before the instruction. */
  @FunctionalInterface
  interface Stop {
    void at(Step step) throws InterruptedException;
  }

  /** The reason why the agent cannot mark every step, or null if it can. */
  static volatile String obstacle = "this Java lacks the module java.instrument";

  private final Map<String, Step> steps = new HashMap<>();
  private Stop stop;

  SteppedThread(Runnable work) {
    super(work, "stepped");
  }

  /** Makes a call in steps. The calling thread must be of this class. */
  static Object stepThrough(Supplier<Object> call, Stop stop) {
    SteppedThread self = (SteppedThread) Thread.currentThread();
    self.stop = stop;
    try {
      return call.get();
    } finally {
      self.stop = null;
    }
  }

  @Override
  public boolean equals(Object other) {
    Stop now = stop;
    if (now != null && other instanceof String encoded) {
      stop = null; // The stop may itself run rewritten code.
      boolean wasInterrupted = interrupted();
      try {
        now.at(steps.computeIfAbsent(encoded, Step::decode));
      } catch (InterruptedException e) {
        wasInterrupted = true;
      }
      if (wasInterrupted) {
        interrupt();
      }
      stop = now;
    }
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
