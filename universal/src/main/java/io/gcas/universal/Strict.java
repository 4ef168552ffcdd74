package io.gcas.universal;

import io.gcas.universal.Fingerprint.Part;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/**
 * An operation as {@code -Dgcas.strict=true} runs it: first on the current thread, and then on
 * another, whose run counts. The rules allow both runs, so only an impure operation can tell.
 *
 * <p>The state's own contents never change once it is shared, so even a single change to them is
 * reported, whoever made it. They are what the state holds if it is a JDK collection, an array, a
 * {@code StringBuilder} or an atomic, and otherwise what the plain JDK collections in its final
 * fields hold.
 *
 * <p>If anything else has changed, nobody need be at fault. The operation may have filled a cache,
 * or another thread may have written to a buffer that the state refers to. So the operation is run
 * again in a series of trials, each with a pause after it. It is accused only if one number in the
 * state moves by the same step in every run, and stands still in every pause. A cache does not meet
 * that test, because it stops changing or changes with its input. Nor do another thread's writes,
 * because they do not keep step with the runs. Here a write that is harmless to repeat goes
 * unreported, since it looks just like the filling of a cache. A cache that counts its hits in a
 * plain field raises a false alarm.
 */
record Strict<S, R>(Function<? super S, Transition<S, R>> operation)
    implements Function<S, Transition<S, R>> {
  /** The number of trials that must agree before an operation is accused. */
  private static final int TRIALS = 8;

  /** The longest wait for the second run, which may need a lock that the caller holds. */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** The innermost run of an operation on each thread. It has no value between runs. */
  private static final ThreadLocal<Run> RUNNING = new ThreadLocal<>();

  /**
   * One run of an operation.
   *
   * @param initializers how many static initializers its thread was inside when it began
   * @param made the objects that it has made, which are its own to update
   */
  private record Run(int initializers, Set<Universal<?>> made) {}

  /**
   * Wraps an update of an object, or throws if an operation is making that update. Two such updates
   * are allowed, since neither changes one object twice. One is of an object that the run has made.
   * The other comes from a static initializer that the run has set off.
   */
  static <S, R> Strict<S, R> of(
      Universal<S> object, Function<? super S, Transition<S, R>> operation) {
    Run outer = RUNNING.get();
    if (outer != null
        && !outer.made().contains(object)
        && outer.initializers() == Caller.initializers()) {
      throw new IllegalStateException(
          "An operation updated a Universal or a CopyOnWrite. Operations may run many times, and"
              + " each run would repeat that update. Keep one state for both changes, or make the"
              + " inner update after the outer one has returned. (Found by -Dgcas.strict.)");
    }
    return new Strict<>(operation);
  }

  /** Lets the operation that is making an object, if there is one, update that object. */
  static void noteMade(Universal<?> object) {
    Run run = RUNNING.get();
    if (run != null) {
      run.made().add(object);
    }
  }

  /** Runs the operation once, on the current thread. */
  private Transition<S, R> runOn(S state) {
    Run outer = RUNNING.get();
    try {
      RUNNING.set(new Run(Caller.initializers(), new HashSet<>()));
      return Operation.call(operation, state);
    } finally {
      RUNNING.set(outer);
    }
  }

  @Override
  public Transition<S, R> apply(S state) {
    Fingerprint before = new Fingerprint(state);
    Fingerprint between = before;
    Transition<S, R> counted;
    try {
      Transition<S, R> first = runOn(state);
      between = new Fingerprint(state); // The second run may undo the first, as a swap does.
      // Another thread would have to wait for a class that this one is initializing.
      counted = Caller.initializers() > 0 ? runOn(state) : elsewhere(state, first);
    } catch (Throwable thrown) {
      rejectMutation(state, before, between, thrown);
      throw thrown;
    }
    rejectMutation(state, before, between, null);
    return counted;
  }

  /** Throws if the state's own contents have changed, or the trials show a mutation elsewhere. */
  private void rejectMutation(S state, Fingerprint before, Fingerprint between, Throwable cause) {
    Fingerprint after = new Fingerprint(state);
    Optional<Part> changed = before.changeTo(between).or(() -> between.changeTo(after));
    if (changed.isPresent()) {
      String finding = "While the operation ran, the state changed at " + changed.get().path();
      throw mutation("An operation or another thread", state, finding, cause);
    }
    if (before.stepsTo(after).isEmpty()) {
      return;
    }
    Map<Part, Float> suspects = trial(state, 1);
    for (int number = 2; number <= TRIALS && !suspects.isEmpty(); number++) {
      suspects.entrySet().retainAll(trial(state, number).entrySet());
    }
    if (!suspects.isEmpty()) {
      String finding = "Each run changes " + suspects.keySet().iterator().next().path();
      throw mutation("An operation", state, finding, cause);
    }
  }

  private static IllegalStateException mutation(
      String culprit, Object state, String finding, Throwable cause) {
    return new IllegalStateException(
        culprit
            + " mutated the state, a "
            + state.getClass().getTypeName()
            + ", which other threads may be reading. "
            + finding
            + ". Build a new state instead, or use Universal.copyOnWrite with a copy that is deep"
            + " enough. (Found by -Dgcas.strict.)",
        cause);
  }

  /**
   * Runs the operation, and returns the step of each number that moved in the run and not in the
   * pause. The pause is longer than the run and grows with each trial, so that no writer's rhythm
   * fits them all. For its first half the thread parks, because a writer may need its processor.
   * For the second it watches, because a writer may have woken on the same timer tick.
   */
  private Map<Part, Float> trial(S state, int number) {
    long start = System.nanoTime();
    Fingerprint before = new Fingerprint(state);
    try {
      runOn(state);
    } catch (Throwable ignored) {
      // Only the run's writes matter here.
    }
    Fingerprint after = new Fingerprint(state);
    Map<Part, Float> steps = before.stepsTo(after);
    long half = steps.isEmpty() ? 0 : (System.nanoTime() - start) * number;
    LockSupport.parkNanos(half);
    long end = System.nanoTime() + half;
    for (boolean last = false; !last && !steps.isEmpty(); ) {
      last = System.nanoTime() - end >= 0;
      Fingerprint later = new Fingerprint(state);
      steps.keySet().removeIf(part -> !after.matchesAt(part, later));
    }
    return steps;
  }

  /**
   * Makes the second run on another thread. Returns the first result if that run takes too long or
   * exhausts its stack or the memory, because a helper's run would not count then either.
   *
   * <p>Each run has a new thread. One that served many callers would keep its maker's thread group
   * and access-control context, and with them a class loader.
   */
  private Transition<S, R> elsewhere(S state, Transition<S, R> first) {
    FutureTask<Transition<S, R>> run = new FutureTask<>(() -> runOn(state));
    Thread thread = new Thread(null, run, "gcas-strict", 0, /* inheritThreadLocals= */ false);
    thread.setDaemon(true);
    thread.setContextClassLoader(Thread.currentThread().getContextClassLoader());
    thread.start();
    long start = System.nanoTime();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return run.get(PATIENCE_NANOS - (System.nanoTime() - start), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
          interrupted = true; // An update cannot be interrupted.
        }
      }
    } catch (TimeoutException e) {
      return first;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof VirtualMachineError) {
        return first;
      }
      throw Caller.rethrow(e.getCause(), true);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
