package io.gcas.universal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;

/**
 * Work that runs on a user's executor whenever it is due, on one thread at a time.
 *
 * <p>Whoever makes the work due then calls {@link #wake}, and a thread that has done the work goes
 * idle and then looks again. Each side writes before it reads, so nothing is left undone. {@link
 * #run} may be called at any time by any thread, since it does nothing while another is at work.
 *
 * <p>Work that stays due must not keep a thread for ever. A pool's thread submits the job again, so
 * that the pool's other tasks get a turn. It then does one more round, because a pool that has been
 * shut down may drop the task in silence. An executor may also run the job on the thread that woke
 * it, which is then <i>borrowed</i>. That thread lets the common pool submit the job in its place.
 */
abstract class Job implements Runnable {
  /** The most rounds on a borrowed thread, and the most calls of a listener in each. */
  private static final int BORROWED_ROUNDS = 16;

  /** How long a job keeps a pool's thread. */
  private static final long SLICE_NANOS = 1_000_000;

  /** The pause between rounds. Each look at the state costs a busy updater a cache miss. */
  private static final long PAUSE_NANOS = 4_000;

  // The bits of the status. QUEUED promises that some thread will call run.
  private static final int IDLE = 0;
  private static final int QUEUED = 1;
  private static final int RUNNING = 2;

  private static final VarHandle STATUS =
      Handles.field(MethodHandles.lookup(), "status", int.class);

  /** Holds a value while the current thread is waking a job. */
  private static final ThreadLocal<Boolean> IS_WAKING = new ThreadLocal<>();

  final Executor executor;
  private volatile int status;

  Job(Executor executor) {
    this.executor = executor;
  }

  /** Tells whether there is work. If there is none, it makes sure that new work wakes this job. */
  abstract boolean isDue();

  /** Does the work that is due now, in at most that many calls of a listener. */
  abstract void work(int mostCalls);

  /** Follows each round of work, when another thread may already have begun the next. */
  void afterWork() {}

  /** Follows the last round that a thread does. */
  void afterLastRound() {}

  /** Makes the next update try again, after a thread has run out of stack or memory here. */
  abstract void retryLater();

  /** Gives up, on the current thread, because the executor has thrown. */
  abstract void reject(Throwable rejection);

  /** Submits the job if it is due and idle. This never throws what an executor or a job throws. */
  final void wake() {
    if (status == IDLE && isDue()) {
      Boolean wasWaking = IS_WAKING.get();
      IS_WAKING.set(true);
      try {
        submitTo(executor, this);
      } finally {
        IS_WAKING.set(wasWaking);
      }
    }
  }

  private void submitTo(Executor target, Runnable task) {
    if (STATUS.compareAndSet(this, IDLE, QUEUED)) {
      try {
        target.execute(task);
      } catch (Throwable rejection) {
        STATUS.compareAndSet(this, QUEUED, IDLE);
        try {
          reject(rejection);
        } catch (VirtualMachineError exhausted) {
          // The job is idle and still due, so the next update tries again.
        }
      }
    }
  }

  /** Tells whether the job was due and idle. If so, the caller must see to it that it is run. */
  final boolean claim() {
    return status == IDLE && isDue() && STATUS.compareAndSet(this, IDLE, QUEUED);
  }

  final boolean isIdle() {
    return status == IDLE;
  }

  @Override
  public final void run() {
    if (((int) STATUS.getAndSet(this, RUNNING) & RUNNING) == 0) {
      serve();
    }
  }

  /**
   * Sees to a round that begins after this call, if the job's task has yet to come. Later rounds
   * are left to that task, so that the executor does not get a second one.
   */
  final void standIn() {
    if (status == QUEUED && STATUS.compareAndSet(this, QUEUED, QUEUED | RUNNING)) {
      serve();
    } else if ((status & QUEUED) != 0) {
      run(); // The round that is under way may be too early, so its thread must go on.
    }
  }

  private void serve() {
    try {
      workWhileDue();
      afterLastRound();
    } catch (Throwable exhausted) {
      retryLater();
      throw exhausted;
    }
  }

  private void workWhileDue() {
    boolean isBorrowed = false;
    long sliceBegan = 0;
    Throwable rejection = null;
    for (int round = 1; ; round++) {
      boolean staysDue = round > 1 && !isBorrowed;
      try {
        if (round == 1) {
          isBorrowed = IS_WAKING.get() != null;
          sliceBegan = System.nanoTime();
        } else if (staysDue && System.nanoTime() - sliceBegan > SLICE_NANOS) {
          rejection = submitAgain();
          sliceBegan = System.nanoTime();
        }
        work(isBorrowed ? BORROWED_ROUNDS : Integer.MAX_VALUE);
        Spin.pause(staysDue ? PAUSE_NANOS : 0);
        STATUS.getAndBitwiseAnd(this, ~RUNNING);
      } catch (Throwable exhausted) {
        status = IDLE; // Unlike a call, this store works when the stack has overflowed.
        throw exhausted;
      }
      afterWork();
      if (status != IDLE || !isDue()) {
        return;
      } else if (rejection != null) {
        reject(rejection);
        return;
      } else if (isBorrowed && round == BORROWED_ROUNDS) {
        submitTo(ForkJoinPool.commonPool(), this::forward);
        return;
      } else if (!STATUS.compareAndSet(this, IDLE, RUNNING)) {
        return;
      }
    }
  }

  /** Returns the rejection of a pool that has been shut down. A full pool's changes nothing. */
  private Throwable submitAgain() {
    status = RUNNING | QUEUED;
    try {
      executor.execute(this);
      return null;
    } catch (Throwable rejection) {
      status = RUNNING;
      return isShutDown() ? rejection : null;
    }
  }

  /** Submits a job that is claimed. If the executor will not have it, this thread runs it. */
  final void forward() {
    try {
      executor.execute(this);
      if (isShutDown()) {
        standIn();
      }
    } catch (Throwable rejection) {
      run();
    }
  }

  private boolean isShutDown() {
    return executor instanceof ExecutorService service && service.isShutdown();
  }
}
