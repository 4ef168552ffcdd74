package io.gcas.conformance.trial;

import io.gcas.conformance.fork.Patience;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;

/** Work on a daemon thread of its own, which can be abandoned if a provider never returns. */
public final class Task<T> {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  /** Processor time, not elapsed time, so that a loaded machine cannot use it up. */
  private static final Duration SPIN_LIMIT = Duration.ofSeconds(3);

  private final FutureTask<T> result;
  private final Thread thread;

  private Task(String name, Callable<T> work) {
    result = new FutureTask<>(work);
    thread = new Thread(result, name);
    thread.setDaemon(true);
  }

  /** Starts work that has a result. */
  public static <T> Task<T> call(String name, Callable<T> work) {
    Task<T> task = new Task<>(name, work);
    task.thread.start();
    return task;
  }

  /** Starts work that has none. */
  public static Task<?> run(String name, Runnable work) {
    return call(name, Executors.callable(work));
  }

  /** Waits for the work to end, and returns what it returned or throws what it threw. */
  public T join() throws InterruptedException {
    try {
      return result.get();
    } catch (ExecutionException e) {
      throw Throwables.rethrow(e.getCause());
    }
  }

  /** Waits at most {@code limit}, and returns whether the work has ended. */
  public boolean endsWithin(Duration limit) throws InterruptedException {
    thread.join(Math.max(1, limit.toMillis()));
    return result.isDone();
  }

  /** Waits until the work has had {@code time} on a processor, or ten times that has passed. */
  public void letRunFor(Duration time) throws InterruptedException {
    long deadline = System.nanoTime() + 10 * time.toNanos();
    while (processorTime() < time.toNanos() && deadline - System.nanoTime() > 0) {
      if (endsWithin(Duration.ofMillis(10))) {
        return;
      }
    }
  }

  /** Returns whether the work has ended. */
  public boolean hasEnded() {
    return result.isDone();
  }

  /**
   * Waits for work that should take a few steps. Returns false once it is clear that it will not
   * end: it waits for a lock that the calling thread holds, or it has spun for seconds.
   */
  public boolean endsUnaided() throws InterruptedException {
    long spinDeadline = processorTime() + Patience.stretch(SPIN_LIMIT).toNanos();
    while (!endsWithin(Duration.ofMillis(10))) {
      ThreadInfo info = inspect();
      boolean waitsForUs = info != null && info.getLockOwnerId() == Thread.currentThread().getId();
      if (waitsForUs || processorTime() > spinDeadline) {
        return false;
      }
    }
    return true;
  }

  /** Returns the state and stack of the thread, or null if it has ended. */
  public ThreadInfo inspect() {
    return THREADS.getThreadInfo(thread.getId(), Integer.MAX_VALUE);
  }

  /** Acts as {@link #inspect()} on several tasks at one instant. */
  public static ThreadInfo[] inspect(List<Task<?>> tasks) {
    long[] ids = tasks.stream().mapToLong(task -> task.thread.getId()).toArray();
    return THREADS.getThreadInfo(ids, Integer.MAX_VALUE);
  }

  private long processorTime() {
    return THREADS.isThreadCpuTimeSupported() ? THREADS.getThreadCpuTime(thread.getId()) : 0;
  }
}
