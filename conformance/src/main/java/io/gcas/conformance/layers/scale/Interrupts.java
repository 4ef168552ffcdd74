package io.gcas.conformance.layers.scale;

import io.gcas.conformance.harness.Action;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Deadline;
import io.gcas.conformance.harness.Worker;
import java.util.ArrayList;
import java.util.List;

/** Tests that contending calls keep the interrupt status, which two of three threads have set. */
final class Interrupts {
  /** The length of the test, which is enough for contending calls to back off. */
  private static final int MILLIS = 100;

  private Interrupts() {}

  static void run(Context context) throws InterruptedException {
    List<Action> actions = new ArrayList<>(Action.random(context));
    actions.add(Action.making(context.provider(), context.kind()));
    Deadline deadline = Deadline.after(context.millis(MILLIS));
    Worker.joinAll(
        Worker.contend(3, deadline::hasPassed, thread -> () -> runAll(actions, thread < 2)));
  }

  private static void runAll(List<Action> actions, boolean interrupted) {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    for (Action action : actions) {
      action.work().run();
      if (Thread.currentThread().isInterrupted() != interrupted) {
        throw new AssertionError(
            action.name() + (interrupted ? " cleared" : " set") + " the interrupt status");
      }
    }
  }
}
