package io.gcas.conformance.layers.progress;

import io.gcas.api.Progress;
import io.gcas.conformance.harness.Action;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Worker;
import io.gcas.conformance.model.Stacks;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Looks for a lock where no callback can be paused. Threads contend for one object, and the JVM is
 * asked again and again what they are doing: on a non-blocking object none ever waits for another.
 */
final class LockWatch {

  /** The number of contending threads: enough that some wait whenever one holds a lock. */
  private static final int THREADS = 4;

  /** How many waits are excused, since the JVM takes a few locks of its own as code warms up. */
  private static final int TOLERATED_WAITS = 8;

  /** One wait of a thread, identified by how many waits of that thread came before it. */
  private record Wait(long thread, long ordinal) {}

  private LockWatch() {}

  static void run(Context context) throws InterruptedException {
    Progress declared = context.requireProgress(Progress.LOCK_FREE);
    List<Action> actions = Action.random(context);
    Action.runAll(actions); // Link the calls now, since linking takes locks of the JVM.
    AtomicBoolean isOver = new AtomicBoolean();
    List<Worker> contenders =
        Worker.contend(THREADS, isOver::get, thread -> () -> Action.runAll(actions));
    int samples = context.effort(40);
    try {
      lookForWaits(contenders, samples, declared);
    } finally {
      isOver.set(true);
    }
    Worker.joinAll(contenders);
    context.note("%d samples of %d threads", samples, THREADS);
  }

  private static void lookForWaits(List<Worker> contenders, int samples, Progress declared)
      throws InterruptedException {
    Set<Wait> waits = new HashSet<>();
    long[] ids = contenders.stream().mapToLong(worker -> worker.thread().getId()).toArray();
    for (int sample = 0; sample < samples; sample++) {
      Thread.sleep(2);
      for (ThreadInfo info :
          ManagementFactory.getThreadMXBean().getThreadInfo(ids, Integer.MAX_VALUE)) {
        if (info != null && isWaiting(info) && !Stacks.isLinking(info.getStackTrace())) {
          waits.add(new Wait(info.getThreadId(), info.getBlockedCount() + info.getWaitedCount()));
          if (waits.size() > TOLERATED_WAITS) {
            throw new AssertionError(
                "%s is declared, but threads were seen waiting %s times, lastly for %s%s"
                    .formatted(
                        declared,
                        waits.size(),
                        info.getLockName(),
                        Stacks.top(info.getStackTrace())));
          }
        }
      }
    }
  }

  /** Returns whether a thread waits with no timeout. A timed wait may be just a back-off. */
  private static boolean isWaiting(ThreadInfo info) {
    return info.getThreadState() == Thread.State.BLOCKED
        || info.getThreadState() == Thread.State.WAITING;
  }
}
