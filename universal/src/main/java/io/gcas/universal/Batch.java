package io.gcas.universal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;

/**
 * Lets one copy serve all waiting copy-on-write updates, as in Fatourou and Kallimanis's P-Sim.
 * Once the announced update, the <i>leader</i>, has made its copy, the others are applied to that
 * same copy, and one swap installs them all.
 *
 * <p>The list of waiting updates may lose some, because an owner cuts it when it leaves. That costs
 * only time: each still competes on line 7, and leads a batch of its own in the end.
 */
final class Batch<S> {
  private static final VarHandle NEWEST =
      Handles.field(MethodHandles.lookup(), "newest", Announcement.class);

  private static final long HEAD_START_NANOS = 3_000;

  private volatile Announcement<S> newest;

  /** Lists an announcement, if it is of a copy-on-write update. */
  void offer(Announcement<S> mine) {
    if (mine.pending.edit() != null) {
      @SuppressWarnings("unchecked") // The field's own type.
      Announcement<S> older = (Announcement<S>) NEWEST.getAndSet(this, mine);
      mine.older = older;
    }
  }

  /**
   * Returns the leader's outcome and those of the updates that share its copy. The caller has done
   * line 6 for {@code before}, so an update that is still pending is not in that state.
   */
  List<Outcome<S>> extend(Outcome<S> first, Operation<S, ?> leader, S before) {
    if (leader.edit() == null || first.thrown() != null) {
      return List.of(first);
    }
    List<Outcome<S>> outcomes = new ArrayList<>(List.of(first));
    boolean open = leavesNothingShared(leader, first);
    for (Announcement<S> next = newest; next != null && open; next = next.older) {
      Operation<S, ?> follower = next.pending;
      if (follower != null && follower != leader && !follower.mustLead) {
        Outcome<S> outcome = follower.run(next, follower.edit()::applyInPlace, first.state());
        if (outcome.thrown() != null) { // It may have left the copy half changed.
          follower.mustLead = true;
          return List.of(leader.run(first.of(), before));
        }
        outcomes.add(outcome);
        open = leavesNothingShared(follower, outcome);
      }
    }
    return outcomes;
  }

  /**
   * The next update would take the copy for its own. But a response may refer into it, and an
   * update may have put an object into it that it had captured.
   */
  private static boolean leavesNothingShared(Operation<?, ?> update, Outcome<?> outcome) {
    return Values.isPlain(outcome.response()) && Values.isPlain(update.edit().update());
  }

  /**
   * Gives the thread that served an update a head start on the next batch. The latest copy is in
   * that thread's cache, so it can copy it sooner.
   */
  static void leave(Operation<?, ?> done) {
    if (done.edit() != null && done.outcome.helped()) {
      Spin.until(System.nanoTime() + HEAD_START_NANOS);
    }
  }
}
