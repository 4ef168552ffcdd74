package io.gcas.api.internal;

import io.gcas.api.internal.Register.Answer;
import io.gcas.api.internal.Register.UsersCondition;
import java.util.function.Predicate;

/**
 * A GCAS that its owner, the calling thread, has asked other threads to perform. Its counterpart is
 * {@code io.gcas.universal.Operation}.
 */
final class Request<V> {
  /** The result of one run of a request's condition: whether it held, or else what it threw. */
  record Outcome<V>(
      Request<V> request, V witness, boolean holds, Throwable thrown, boolean helped) {
    /** Returns the value that the cell is to hold after this run. */
    V next() {
      return holds ? request.update : witness;
    }

    /** Finishes the request. All threads that do this for one request bring the same outcome. */
    void deliver() {
      request.outcome = this;
      request.pending = false;
    }
  }

  /**
   * Finds static initializers. It shows hidden frames, since a hidden class has a static
   * initializer too.
   */
  private static final StackWalker STACK =
      StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES);

  private final Thread owner = Thread.currentThread();
  private final Predicate<? super V> condition;
  private final V update;

  /** Whether the condition is a comparator that a static initializer has passed. */
  private final boolean isForOwnerOnly;

  /** Becomes false for good once the request is answered, or its owner has left with an error. */
  volatile boolean pending = true;

  /** The outcome of the run that counted, or null until it is delivered. */
  private volatile Outcome<V> outcome;

  /** The thread that last began to run the condition, or null if any run has ended since then. */
  private volatile Thread runner;

  Request(Predicate<? super V> condition, V update) {
    this.condition = condition;
    this.update = update;
    this.isForOwnerOnly = condition instanceof UsersCondition && isInitializing();
  }

  /** Tells whether the current thread is inside a static initializer. This takes microseconds. */
  private static boolean isInitializing() {
    return STACK.walk(frames -> frames.anyMatch(f -> f.getMethodName().equals("<clinit>")));
  }

  /**
   * Tells whether the current thread may serve this request. A helper would block in the comparator
   * of a static initializer, and another thread's comparator would see an initializer's class half
   * made. The library's own conditions can run anywhere.
   */
  boolean admitsCurrentThread() {
    return !(condition instanceof UsersCondition)
        || owner == Thread.currentThread()
        || (!isForOwnerOnly && !isInitializing());
  }

  /** Runs the condition on the current thread. What the condition throws becomes the outcome. */
  Outcome<V> run(V value) {
    Thread current = Thread.currentThread();
    boolean helped = current != owner;
    if (current == runner) { // The thread would otherwise serve this request without end.
      throw new IllegalStateException(
          "A comparator called its own cell. Comparators may run many times and on other threads,"
              + " so move that call out of the comparator.");
    }
    runner = current;
    try {
      return new Outcome<>(this, value, condition.test(value), null, helped);
    } catch (Throwable thrown) {
      return new Outcome<>(this, value, false, thrown, helped);
    } finally {
      runner = null;
    }
  }

  /** Tells whether a helper ran out of stack or memory in the installed run, which did nothing. */
  boolean exhaustedAHelper() {
    Outcome<V> counted = outcome;
    return counted.helped() && counted.thrown() instanceof VirtualMachineError;
  }

  /** Returns the answer to the owner, or throws it. */
  Answer<V> answer() {
    Outcome<V> counted = outcome;
    if (counted.thrown() != null) {
      throw Throwables.rethrow(
          counted.helped() ? Throwables.tracedToCaller(counted.thrown()) : counted.thrown());
    }
    return new Answer<>(counted.witness(), counted.holds());
  }
}
