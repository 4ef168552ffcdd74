package io.gcas.universal;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;

/** An executor whose tasks run when the test says so. Only one thread may use it. */
final class ManualExecutor implements Executor {
  final Queue<Runnable> tasks = new ArrayDeque<>();

  @Override
  public void execute(Runnable task) {
    tasks.add(task);
  }

  /** Returns a task without running it. The task must be there already. */
  Runnable next() {
    return tasks.remove();
  }

  void runAll() {
    while (!isIdle()) {
      next().run();
    }
  }

  boolean isIdle() {
    return tasks.isEmpty();
  }
}
