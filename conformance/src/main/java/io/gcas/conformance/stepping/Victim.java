package io.gcas.conformance.stepping;

import io.gcas.conformance.trial.Throwables;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** The thread that stops at the steps which the {@link Rewriter} has marked. */
final class Victim extends Thread {
  /** What happens at a step, on the victim's thread, before the instruction. */
  @FunctionalInterface
  interface Stop {
    void at(Step step) throws InterruptedException;
  }

  /** Why some steps would be missed, or null. */
  static volatile String obstacle = "this Java lacks the module java.instrument";

  private final Map<String, Step> steps = new HashMap<>();
  private Stop stop;

  private Victim(Runnable work) {
    super(work, "victim");
    setDaemon(true);
  }

  /** Does the work on a new victim, and waits for it. */
  static <T> T host(Callable<T> work) throws InterruptedException {
    FutureTask<T> result = new FutureTask<>(work);
    new Victim(result).start();
    try {
      return result.get();
    } catch (ExecutionException e) {
      throw Throwables.rethrow(e.getCause());
    }
  }

  /** For hosted work: makes a call in steps. */
  static Object stepThrough(Supplier<Object> call, Stop stop) {
    Victim self = (Victim) Thread.currentThread();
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
