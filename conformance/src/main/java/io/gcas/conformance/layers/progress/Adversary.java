package io.gcas.conformance.layers.progress;

import io.gcas.api.Progress;
import io.gcas.conformance.harness.Worker;
import io.gcas.conformance.model.Stacks;

/**
 * Makes a call lose every race. A callback runs between its operation's read and its CAS, so if the
 * callback waits there for a whole write by another thread, that CAS fails. A plain CAS loop then
 * never returns, a lock stops the other thread, and a wait-free call returns because it is helped.
 */
final class Adversary {
  /** How many races a wait-free call may lose. The number is part of rules 6.3 and 7.5. */
  private static final int ROUND_LIMIT = 64;

  /** How many races the adversary wins at most: enough to expose a fallback on a lock. */
  private static final int LAST_ROUND = 2 * ROUND_LIMIT;

  private final Thread caller = Thread.currentThread();
  private final Worker.Job write;
  private int rounds;

  /** A failure that judge() throws. Thrown in the callback, it would look like the callback's. */
  private AssertionError trouble;

  /** Makes the adversary of the calling thread. */
  Adversary(Worker.Job write) {
    this.write = write;
  }

  /** Returns whether this thread is running the caller's callback on its behalf. */
  boolean isHelper() {
    return !Thread.currentThread().equals(caller);
  }

  /** Waits for one write by another thread. The callback calls this; a helper does not wait. */
  void overtake() {
    if (isHelper() || trouble != null || rounds == LAST_ROUND) {
      return;
    }
    rounds++;
    Worker writer = Worker.run("adversary", write);
    try {
      if (writer.isStuck()) {
        trouble =
            new AssertionError(
                "with one thread paused in its callback (run %s), another cannot finish%s"
                    .formatted(rounds, Stacks.top(writer.thread().getStackTrace())));
      } else {
        writer.join();
      }
    } catch (Throwable thrown) {
      trouble =
          new AssertionError("another thread's call threw: " + Stacks.describe(thrown), thrown);
    }
  }

  /** Returns how many writes there were, or fails if they disprove the progress of the call. */
  int judge(String call, Progress tested) {
    if (trouble != null) {
      throw trouble;
    }
    if (tested == Progress.WAIT_FREE && rounds > ROUND_LIMIT) {
      throw new AssertionError(
          "%s declares WAIT_FREE, but was overtaken %s times in a row; the limit is %s"
              .formatted(call, rounds, ROUND_LIMIT));
    }
    return rounds;
  }
}
