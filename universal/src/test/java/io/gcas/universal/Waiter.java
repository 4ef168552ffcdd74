package io.gcas.universal;

import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;

/** A call that waits on a virtual thread. */
record Waiter<T>(Thread thread, FutureTask<T> result, Object blocker) {
  /** Returns once the call has parked with no time limit. */
  static <T> Waiter<T> parkedIn(Callable<T> call) {
    FutureTask<T> result = new FutureTask<>(call);
    Thread thread = Thread.startVirtualThread(result);
    while (thread.getState() != Thread.State.WAITING && !result.isDone()) {
      Thread.onSpinWait();
    }
    return new Waiter<>(thread, result, LockSupport.getBlocker(thread));
  }
}
