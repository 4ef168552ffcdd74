package io.gcas.conformance.harness;

import io.gcas.conformance.model.Throwables;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A daemon thread that runs one job at a time, and can be abandoned if a provider never returns.
 *
 * <p>A job changes hands in well under a microsecond if each thread has a processor. Neither side
 * calls {@code park}, which could use up a permit that was meant for a provider's lock.
 */
public final class Worker implements AutoCloseable {
  @FunctionalInterface
  public interface Job {
    void run() throws Exception;
  }

  /** The polls after which a job of a few calls counts as stuck. They last three seconds. */
  public static final int POLLS_UNTIL_STUCK = 300;

  private static final Duration POLL = Duration.ofMillis(10);

  /** How long to spin before sleeping: about the time it takes to wake a sleeping thread. */
  private static final long SPIN_NANOS = 50_000;

  private final Thread thread;
  private volatile Job job;
  private volatile boolean isClosed;
  private volatile Throwable thrown;

  /** Starts a worker that waits for jobs until it is closed. */
  public Worker(String name) {
    this(named(name), null);
  }

  private Worker(ThreadFactory threads, Job onlyJob) {
    job = onlyJob;
    isClosed = onlyJob != null;
    thread = threads.newThread(this::work);
    thread.setDaemon(true);
    thread.start();
  }

  public static ThreadFactory named(String name) {
    return work -> new Thread(work, name);
  }

  /** Starts a worker that ends with this one job. */
  public static Worker run(String name, Job job) {
    return run(named(name), job);
  }

  public static Worker run(ThreadFactory threads, Job job) {
    return new Worker(threads, job);
  }

  /** Starts workers that each run their job once, and then repeat it until {@code isOver}. */
  public static List<Worker> contend(int count, BooleanSupplier isOver, IntFunction<Job> jobs) {
    return IntStream.range(0, count)
        .mapToObj(number -> run("contender", () -> repeat(jobs.apply(number), isOver)))
        .toList();
  }

  private static void repeat(Job job, BooleanSupplier isOver) throws Exception {
    do {
      job.run();
    } while (!isOver.getAsBoolean());
  }

  /** Hands over a job. The previous job must have ended. */
  public synchronized void start(Job next) {
    job = next;
    notifyAll();
  }

  /** Returns whether the job ends within the time. A wait too long to spin is at least 1 ms. */
  @SuppressWarnings("WaitNotInLoop") // A spurious wake-up only makes the caller poll early.
  public boolean endsWithin(Duration time) throws InterruptedException {
    if (!spinUntil(false, Math.min(time.toNanos(), SPIN_NANOS)) && time.toNanos() > SPIN_NANOS) {
      synchronized (this) {
        if (job != null) {
          wait(Math.max(1, time.toMillis()));
        }
      }
    }
    return job == null;
  }

  public boolean endsBy(Deadline deadline) throws InterruptedException {
    while (!endsWithin(POLL.multipliedBy(10))) {
      if (deadline.hasPassed()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns whether the job ends within this many polls, each a short sleep of the caller. Unlike
   * time, polls are not used up while a busy machine or a safepoint keeps threads from running.
   */
  public boolean endsWithinPolls(int polls, Runnable beforeEach) throws InterruptedException {
    for (long i = 0; i < (long) polls * Slowdown.factor(); i++) {
      beforeEach.run();
      if (endsWithin(POLL)) {
        return true;
      }
    }
    return false;
  }

  /** Waits for a job of a few calls, and returns true if it blocks, parks or spins instead. */
  public boolean isStuck() throws InterruptedException {
    return !endsWithinPolls(POLLS_UNTIL_STUCK, () -> {});
  }

  /** Waits for the job to end, and throws what it threw. A closed worker's thread has ended too. */
  public void join() throws InterruptedException {
    if (isClosed) {
      thread.join();
    }
    while (!endsWithin(POLL)) {}
    Throwable failure = thrown;
    if (failure != null) {
      thrown = null;
      throw Throwables.rethrow(failure);
    }
  }

  public static void joinAll(List<Worker> workers) throws InterruptedException {
    for (Worker worker : workers) {
      worker.join();
    }
  }

  public Thread thread() {
    return thread;
  }

  /** Lets the thread end once it has no job. */
  @Override
  public synchronized void close() {
    isClosed = true;
    notifyAll();
  }

  private boolean spinUntil(boolean hasJob, long nanos) {
    long start = System.nanoTime();
    while ((job != null) != hasJob) {
      if (System.nanoTime() - start > nanos) {
        return false;
      }
      Thread.onSpinWait();
    }
    return true;
  }

  private void work() {
    for (Job next = take(); next != null; next = take()) {
      try {
        next.run();
      } catch (Throwable e) {
        thrown = e;
      }
      start(null); // That tells whoever waits that the job has ended.
    }
  }

  /** Returns the next job, or null once there will be none. */
  private Job take() {
    while (!isClosed && !spinUntil(true, SPIN_NANOS)) {
      synchronized (this) {
        try {
          while (job == null && !isClosed) {
            wait();
          }
        } catch (InterruptedException byTheProvider) {
          // Ignore it. The tests of rule 8.4 report stray interrupts.
        }
      }
    }
    return job;
  }
}
