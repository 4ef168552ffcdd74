package io.gcas.universal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Lets one copy serve several waiting updates of a {@link Universal#batchedCopyOnWrite}, as in
 * Fatourou and Kallimanis's P-Sim. Once the announced update, the <i>leader</i>, has made its copy,
 * the others, its <i>followers</i>, are applied to that same copy, and one swap installs them all.
 *
 * <p>A batch stops growing once its followers have taken as long as the leader did, copy included.
 * A longer batch would save little. It would also outlast its lease from the {@link
 * ContentionManager}, so that other threads would repeat it. The list of waiting updates may also
 * lose entries, because a call that ends cuts the list at its own entry. To be left out costs only
 * time: each update still competes on line 7, and leads a batch in the end.
 */
final class Batch<S> {
  private static final VarHandle NEWEST =
      Handles.field(MethodHandles.lookup(), "newest", Entry.class);

  /** A call's place in the list. It refers to nothing once the call has ended. */
  private static final class Entry<S> {
    volatile Batch<S>.Member<?> member;
    volatile Entry<S> older;
  }

  private volatile Entry<S> newest;

  /**
   * Applies an update, which is given in two forms. Returns null if the time runs out first.
   *
   * @param copying makes a copy and mutates it, or else returns the state that it was given
   * @param inPlace mutates the state that it is given
   */
  <R> R perform(
      SlowPath<S> slowPath,
      Object blocker,
      Timeout timeout,
      Function<S, Transition<S, R>> copying,
      Function<S, Transition<S, R>> inPlace) {
    Entry<S> mine = new Entry<>();
    try {
      @SuppressWarnings("unchecked") // The field's own type.
      Entry<S> older = (Entry<S>) NEWEST.getAndSet(this, mine);
      mine.older = older;
      // An update that may still give up must not be taken along, so it is not listed.
      Member<R> member =
          timeout.isLimited() ? new Member<>(mine, copying, inPlace) : list(mine, copying, inPlace);
      return slowPath.performInBatch(member, blocker, timeout);
    } finally { // Unlike calls, these stores work when the stack has overflowed.
      mine.member = null;
      mine.older = null;
    }
  }

  private <R> Member<R> list(
      Entry<S> entry,
      Function<? super S, Transition<S, R>> copying,
      Function<S, Transition<S, R>> inPlace) {
    Member<R> member = new Member<>(entry, copying, inPlace);
    entry.member = member;
    return member;
  }

  /** An update that can lead a batch or follow in one. */
  private final class Member<R> extends Operation<S, R> {
    private final Entry<S> place;
    private final Function<S, Transition<S, R>> inPlace;

    /** Whether this update has thrown as a follower, so that other batches leave it out. */
    private volatile boolean mustLead;

    Member(
        Entry<S> place,
        Function<? super S, Transition<S, R>> copying,
        Function<S, Transition<S, R>> inPlace) {
      super(copying);
      this.place = place;
      this.inPlace = inPlace;
    }

    @Override
    Operation<S, R> again() {
      return list(place, function, inPlace);
    }

    /**
     * Runs this update as the leader, and then the followers. The outcomes that came with the state
     * have been delivered (line 6), so an update that is still pending has not been applied to it.
     */
    @Override
    Snapshot applyTo(S state) {
      long began = System.nanoTime();
      List<Outcome<S>> outcomes = new ArrayList<>(List.of(run(function, state)));
      S copy = outcomes.get(0).state();
      long due = began + 2 * (System.nanoTime() - began);
      for (Entry<S> entry = newest; entry != null && copy != state; entry = entry.older) {
        Member<?> next = entry.member;
        if (next != null && next != this && !next.mustLead && next.announcement.pending != null) {
          Outcome<S> outcome = next.follow(copy);
          if (outcome.thrown() != null) { // It may have left the copy half changed.
            next.mustLead = true;
            return super.applyTo(state);
          }
          outcomes.add(outcome);
          if (System.nanoTime() - due > 0) {
            break;
          }
        }
      }
      return Snapshot.after(outcomes);
    }

    private Outcome<S> follow(S copy) {
      return run(inPlace, copy);
    }
  }
}
