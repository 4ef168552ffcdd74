package io.gcas.conformance.layers.stepping;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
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

  /**
   * Returns a thread that gives up its processor at random steps, mostly once, or else for long.
   */
  @SuppressWarnings("ThreadPriorityCheck") // To park could use up a permit of the provider's lock.
  static Thread dawdling(Runnable work) {
    SteppedThread thread = new SteppedThread(work);
    thread.stop =
        step -> {
          int draw = ThreadLocalRandom.current().nextInt(256);
          for (int yields = draw == 0 ? 32 : draw < 32 ? 1 : 0; yields > 0; yields--) {
            Thread.yield();
          }
        };
    return thread;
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
