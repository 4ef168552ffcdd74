package io.gcas.universal;

import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/**
 * What {@code -Dgcas.strict=true} puts around an operation: each run is made twice, and the one on
 * another thread is the one that counts. The rules allow both, so a program that keeps them cannot
 * tell.
 */
record Strict<S, R>(Function<? super S, Transition<S, R>> operation)
    implements Function<S, Transition<S, R>> {
  /** The other thread may need something that the caller holds. Then the first run counts. */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);

  private static final ExecutorService OTHERS =
      new ThreadPoolExecutor(
          0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), Strict::newThread);

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(null, work, "gcas-strict", 0, /* inheritThreadLocals= */ false);
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public Transition<S, R> apply(S state) {
    Fingerprint before = new Fingerprint(state);
    Map<Long, Integer> suspects = before.suspects();
    Transition<S, R> here;
    try {
      here = Operation.call(operation, state);
    } catch (Throwable thrown) {
      judge(state, suspects, before, 1, thrown);
      confirm(state, suspects, 2, thrown);
      throw thrown;
    }
    Fingerprint between = judge(state, suspects, before, 1, null);
    Transition<S, R> counted =
        Caller.initializers() > 0 ? Operation.call(operation, state) : elsewhere(state, here);
    judge(state, suspects, between, 2, null);
    confirm(state, suspects, 3, null);
    return counted;
  }

  /**
   * Runs again while any part has changed in every run. An operation's writes follow its runs.
   * Another thread's miss a run or fall into a pause, and the pauses grow so that no rhythm fits.
   */
  private void confirm(S state, Map<Long, Integer> suspects, int firstRun, Throwable cause) {
    for (int run = firstRun; !suspects.isEmpty(); run++) {
      long start = System.nanoTime();
      Fingerprint before = new Fingerprint(state);
      try {
        Operation.call(operation, state);
      } catch (Throwable ignored) {
        // This run does not count.
      }
      Fingerprint after = judge(state, suspects, before, run, cause);
      long end = start + (System.nanoTime() - start) * 2 * run;
      while (!suspects.isEmpty() && System.nanoTime() - end < 0) {
        LockSupport.parkNanos(end - System.nanoTime());
      }
      Fingerprint rested = new Fingerprint(state);
      suspects.keySet().removeIf(path -> after.differsAt(path, rested));
    }
  }

  private Transition<S, R> elsewhere(S state, Transition<S, R> otherwise) {
    Caller caller = new Caller();
    Future<Transition<S, R>> run =
        OTHERS.submit(() -> caller.standIn(() -> Operation.call(operation, state)));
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
      return otherwise;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof VirtualMachineError) {
        return otherwise;
      }
      throw Caller.rethrow(e.getCause(), true);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Clears the suspects that this run left alone, and returns the state's new fingerprint. */
  private static Fingerprint judge(
      Object state, Map<Long, Integer> suspects, Fingerprint before, int run, Throwable cause) {
    Fingerprint after = new Fingerprint(state);
    suspects.keySet().removeIf(path -> !before.differsAt(path, after));
    if (suspects.containsValue(run)) {
      throw new IllegalStateException(
          "An operation mutated the state that it was given, a "
              + state.getClass().getTypeName()
              + ", which other threads may be reading. Build a new state instead, or use"
              + " Universal.copyOnWrite with a copy that is deep enough. (Found by -Dgcas.strict.)",
          cause);
    }
    return after;
  }
}
