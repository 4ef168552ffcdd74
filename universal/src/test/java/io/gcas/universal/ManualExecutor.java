package io.gcas.universal;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;

/** An executor whose tasks run when the test says so. */
final class ManualExecutor implements Executor {
  private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();

  @Override
  public void execute(Runnable task) {
    tasks.add(task);
  }

  /** Waits for a task, and returns it without running it. */
  Runnable next() throws InterruptedException {
    return tasks.take();
  }

  /**
   * Returns whether there is no task, once the notifier has looked at all that was woken so far.
   */
  boolean staysIdle() {
    for (int batch = 0; batch < 2; batch++) { // The first may be looked at before the others.
      Universal.of(0).awaitAsync(any -> true, Runnable::run).join();
    }
    return tasks.isEmpty();
  }
}
