package io.gcas.universal;

import java.util.concurrent.FutureTask;
import java.util.function.Function;

/**
 * Makes an update lose every try. Called from that update, it lets a whole other one through, so in
 * the end the first is announced and the rival helps it. The thread that makes a rival is its
 * victim.
 */
final class Rival {
  private final Thread victim = Thread.currentThread();
  private final Function<Runnable, Thread> threads;
  private final Runnable update;

  /** What the rival threw, which a run that does not count could not pass on. */
  Exception trouble;

  Rival(Function<Runnable, Thread> threads, Runnable update) {
    this.threads = threads;
    this.update = update;
  }

  Rival(Runnable update) {
    this(Thread::new, update);
  }

  /** Returns whether it did, which is on the victim's thread only. */
  boolean overtakes() {
    if (Thread.currentThread() != victim) {
      return false;
    }
    FutureTask<Void> task = new FutureTask<>(update, null);
    threads.apply(task).start();
    try {
      task.get();
    } catch (Exception e) {
      trouble = e;
    }
    return true;
  }
}
