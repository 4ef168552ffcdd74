package io.gcas.universal;

import io.gcas.api.Gcas;
import io.gcas.universal.Line.Place;

/**
 * Decides how long a contended update waits before each try. It can only delay its caller, and only
 * for a bounded time. No result depends on it, so all its shared fields are hints that may race.
 *
 * <h2>Overview</h2>
 *
 * <p>Updates of one object apply one at a time, and all runs but one of a collision are wasted. So
 * the aim is that one thread runs while the others keep off, and that those others use no
 * processor. There are three tools, for three kinds of load.
 *
 * <p><b>Retries</b> are for chance collisions on an object that has spare capacity. The loser just
 * tries again, as in a CAS loop. Nearly all such collisions end here.
 *
 * <p><b>Claims</b> are for an update that keeps losing. Its thread joins a {@link Line}, and nobody
 * makes an unclaimed try while the line is in use. This works like a lock, except that the swap
 * still decides, and that the thread at the front has only a <i>lease</i>. When the lease runs out
 * the next thread goes ahead, so a stalled thread holds nobody for long. A lease is twice as long
 * as a run is expected to take.
 *
 * <p>A slow run costs more to lose than to claim. So once one has been seen, the object is in
 * <i>slow mode</i>. Every update then claims before its first run, leases are long enough for the
 * slow run, and threads that face a long wait sleep. The mode ends when a number of updates have
 * passed with no slow run among competing threads.
 *
 * <p>A stalled thread looks like a slow update, and nobody should wait for it. So one run may
 * lengthen the object's lease only by a factor, and each quick win shortens it. A quick update that
 * waits in vain ends slow mode. A thread's own lease follows its last run that won, since stalled
 * threads usually lose. If a run wins after its retries and a claim have lost, the object has
 * <i>proven</i> slow updates, and from then on it believes any run of about that length at once.
 *
 * <p><b>Turns</b> are for threads that update back to back. They would only pass a cache line or a
 * claim around, and one of them alone is faster than all together. So each thread keeps an account
 * of the time that it wastes here, its <i>debt</i>. When it wastes over a quarter of its time, it
 * sleeps in a second line. That line lets one thread out for each turn. The newcomer collides with
 * the thread that has had the object, and starts with a credit, so the other one goes to sleep. An
 * occasional caller runs up no debt, and so it passes all the sleepers.
 *
 * <p>A sleeper cannot see that the running thread has stopped, as a producer does whose queue is
 * full. So after a turn has ended with the object idle, the thread at the front spins instead, and
 * goes on as soon as the object is idle. Sleeping resumes when such a spin lasts a whole turn.
 */
final class ContentionManager {
  /** The tries without a claim. With fewer, claims form a convoy on an object that has room. */
  private static final int RETRIES = 3;

  /** A run is slow if it takes longer than this. Cache misses and clock readings stay below it. */
  private static final long SLOW_NANOS = 4_000 + 2 * Spin.CLOCK_NANOS;

  /** Updates that take longer are overtaken and repeated, or a stall could hold others for long. */
  private static final long LONGEST_LEASE_NANOS = 200_000_000;

  /** The factor by which one run may lengthen the lease. The first allows about 250 µs. */
  private static final int GROWTH = 32;

  /** The updates after which slow mode ends, unless a slow run renews it. */
  private static final int MEMORY = 64;

  /** A thread spins through leases of up to this, which is worth several wake-ups. */
  private static final long LONGEST_SPIN_NANOS = 300_000;

  /** The shortest turn. A hand-over takes about a twentieth of that. */
  private static final long TURN_NANOS = 200_000;

  /** A hand-over costs a few updates, so a turn has room for this many. */
  private static final int UPDATES_PER_TURN = 32;

  /** A thread with more debt takes a turn. It needs three updates in a row to get there. */
  private static final long MOST_DEBT_NANOS = 2 * SLOW_NANOS;

  private final Gcas<Object> state;
  private final Line claims = new Line(SLOW_NANOS, LONGEST_SPIN_NANOS);
  private final Line turns = new Line(0, 0);

  /** How long a slow run is expected to take, or 0 outside slow mode. */
  private volatile long slowNanos;

  /** The latest run that was proven to be slow. It outlasts slow mode. */
  private volatile long provenNanos;

  /** The updates that are left until slow mode ends. */
  private volatile int memory;

  /** Whether the latest turn ended with the object idle. */
  private volatile boolean turnsEndEarly;

  /** Takes the object's state cell, which it only reads. */
  ContentionManager(Gcas<Object> state) {
    this.state = state;
  }

  /** Tells whether a try may start without a claim. In slow mode the line is never put away. */
  boolean isClear() {
    return !claims.isInUse();
  }

  /** One update's stay in the slow path. Only its own thread uses it. */
  final class Visit {
    private final Object blocker;
    private final Account account = new Account();

    /** When the thread came, or came back from waiting for a turn. */
    private long entered = System.nanoTime();

    private long tryBegan = entered;

    /**
     * The latest reading of the clock. A retry reuses it, since it takes little longer than one.
     */
    private long now = entered;

    /** Null until the thread claims. */
    private Place claim;

    private Line.Wait wait = Line.Wait.NONE;
    private int lost;

    /** Whether the latest try lost, as it does for the followers of a batch. */
    private boolean hasLost;

    Visit(Object blocker) {
      this.blocker = blocker;
    }

    /** Brings the thread's debt up to date, and lets it wait for a turn if that is too high. */
    void awaitTurn() {
      long change = Math.min(3 * account.wasted() - (entered - account.leftAt()), SLOW_NANOS);
      long debt = Math.max(account.debt() + change, Math.min(account.debt(), 0));
      if (debt > MOST_DEBT_NANOS) {
        debt = waitForATurn() ? -MOST_DEBT_NANOS : 0;
        now = System.nanoTime();
        entered = now;
      }
      account.setDebt(debt);
    }

    /** Returns false if there is no need, because the object has room for this thread. */
    private boolean waitForATurn() {
      if (hasRoom()) {
        return false;
      }
      long run = Math.min(account.run(), slowNanos);
      long turn = Math.max(TURN_NANOS, UPDATES_PER_TURN * Math.min(run, LONGEST_SPIN_NANOS / 2));
      Place place = new Place();
      try {
        turns.join(place, blocker);
        turns.setPace(2 * turn);
        if (turnsEndEarly) {
          turnsEndEarly = spinUntilIdle(place);
        } else if (sleepUntilRoom(place, turn, Math.max(TURN_NANOS, 2 * run))) {
          return false;
        } else {
          turnsEndEarly = staysIdleFor(SLOW_NANOS);
        }
        return true;
      } finally {
        place.leave();
      }
    }

    /** Returns false if it has slept for the whole turn. */
    private boolean sleepUntilRoom(Place place, long turn, long nap) {
      for (long left = turn; left > 0; left -= nap) {
        if (hasRoom()) {
          return true;
        }
        Spin.whileTrue(place.unchanged(), Math.min(nap, left), blocker);
      }
      return false;
    }

    /** Returns false if it has spun for a whole turn. Each look costs the running thread a miss. */
    private boolean spinUntilIdle(Place place) {
      for (long left = TURN_NANOS; left > 0; left -= SLOW_NANOS / 2) {
        Spin.whileTrue(place.unchanged(), SLOW_NANOS / 2);
        if (staysIdleFor(SLOW_NANOS / 4)) {
          return true;
        }
      }
      return false;
    }

    /** There is room if the object stays idle for twice as long as this thread's update takes. */
    private boolean hasRoom() {
      return staysIdleFor(slowNanos != 0 ? 0 : 2 * Math.min(account.run(), SLOW_NANOS));
    }

    private boolean staysIdleFor(long nanos) {
      return Spin.whileTrue(new Spin.Still(state, state.get()), nanos) && claims.isIdle();
    }

    /** Delays the thread before a try, given how many it has lost since its first. */
    void beforeTry(int lost) {
      this.lost = lost;
      boolean mayRetry = claim == null && lost < RETRIES && expectedRun() == SLOW_NANOS;
      if (!mayRetry || !isClear()) {
        if (!mayRetry || Spin.whileTrue(claims, SLOW_NANOS / 2)) {
          claim();
        }
        now = System.nanoTime();
      }
      tryBegan = now;
    }

    private void claim() {
      boolean wasClear = isClear();
      if (claim != null) {
        claim.leave();
      }
      claim = new Place();
      wait = claims.join(claim, blocker);
      claims.begin(claim, Math.min(2 * expectedRun(), LONGEST_LEASE_NANOS));
      if (wasClear && expectedRun() > SLOW_NANOS) {
        Spin.whileTrue(claims, SLOW_NANOS / 4); // Quick tries that are under way will land now.
      }
    }

    private long expectedRun() {
      return Math.max(SLOW_NANOS, Math.max(slowNanos, account.run()));
    }

    /** Learns from the time that a try took. */
    void afterTry(boolean won) {
      now = System.nanoTime();
      long took = now - tryBegan;
      hasLost = !won;
      account.setRun(won ? took : Math.min(account.run(), SLOW_NANOS));
      long slow = slowNanos;
      if (took <= SLOW_NANOS) {
        if (won && slow != 0) {
          slowNanos = wait == Line.Wait.IN_VAIN ? 0 : slow - slow / 8;
        }
        return;
      }
      if (won && lost > RETRIES) {
        provenNanos = took;
      }
      boolean isAlone = won && wait == Line.Wait.NONE && claims.endsWith(claim);
      if (slow == 0 || !isAlone) {
        long believed = Math.max(GROWTH * Math.max(slow, SLOW_NANOS), 2 * provenNanos);
        long expected = Math.max(Math.min(took, believed), won ? slow - slow / 4 : slow);
        memory = MEMORY;
        slowNanos = Math.min(expected, LONGEST_LEASE_NANOS);
      }
    }

    /** Gives up the claim. If the stack is too full for this call, the lease just runs out. */
    void end() {
      boolean isSlow = slowNanos != 0;
      if (claim != null) {
        claim.leave();
        if (!isSlow || (!hasLost && !staysSlow())) { // One batch counts as one update.
          claims.putAwayIfIdle();
        }
      }
      // The run that won is useful time. Outside slow mode it stands in for the lost first try.
      long leftAt = isSlow ? tryBegan : now;
      account.leave(leftAt, leftAt - entered);
    }

    private boolean staysSlow() {
      int left = memory - 1;
      memory = left;
      if (left <= 0) {
        slowNanos = 0;
      }
      return left > 0;
    }
  }
}
