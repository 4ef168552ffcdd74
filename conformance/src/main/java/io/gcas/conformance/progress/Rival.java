package io.gcas.conformance.progress;

import io.gcas.conformance.trial.Stacks;
import io.gcas.conformance.trial.Task;
import io.gcas.conformance.trial.Throwables;
import java.lang.management.ThreadInfo;

/**
 * The black-box adversary. A callback runs between its operation's read and its CAS, so a callback
 * that waits there for a whole rival write makes that CAS lose, every time. A plain CAS loop then
 * never returns, a lock stops the rival, and a wait-free object returns because the rival helps.
 *
 * <p>The thread that makes a rival is its victim.
 */
final class Rival {
  /** The rounds that a wait-free operation may lose. */
  static final int ROUND_LIMIT = 64;

  /** Far enough past the limit to expose a retry loop that falls back on a lock. */
  private static final int LAST_ROUND = 2 * ROUND_LIMIT;

  private final Thread victim = Thread.currentThread();
  private final Runnable write;
  private int rounds;
  private AssertionError trouble;

  Rival(Runnable write) {
    this.write = write;
  }

  /** Returns whether the calling thread is running the victim's callback on its behalf. */
  boolean isHelper() {
    return !Thread.currentThread().equals(victim);
  }

  /** Called by the victim's callback. On the victim's own thread, waits for one rival write. */
  void overtake() {
    if (isHelper() || trouble != null || rounds == LAST_ROUND) {
      return;
    }
    rounds++;
    Task<?> task = Task.run("rival", this::writeOrComplain);
    try {
      if (task.endsUnaided()) {
        task.join();
      } else {
        ThreadInfo stuck = task.inspect();
        trouble =
            new AssertionError(
                "with one thread paused in its callback (run %s), another cannot finish%s"
                    .formatted(rounds, stuck == null ? "" : Stacks.top(stuck.getStackTrace())));
      }
    } catch (AssertionError e) {
      trouble = e; // Thrown from a callback, it would pass for the victim's own.
    } catch (InterruptedException e) {
      throw Throwables.rethrow(e);
    }
  }

  private void writeOrComplain() {
    try {
      write.run();
    } catch (Throwable thrown) {
      throw new AssertionError("the rival's call threw: " + Stacks.describe(thrown), thrown);
    }
  }

  /** Fails if a rival write was held up or threw; else returns how many there were. */
  int finishedRounds() {
    if (trouble != null) {
      throw trouble;
    }
    return rounds;
  }

  /** Acts as {@link #finishedRounds}, and also fails if the victim lost too many. */
  int boundedRounds(String call) {
    if (finishedRounds() > ROUND_LIMIT) {
      throw new AssertionError(
          "%s declares WAIT_FREE, but was overtaken %s times in a row; the limit is %s"
              .formatted(call, rounds, ROUND_LIMIT));
    }
    return rounds;
  }
}
