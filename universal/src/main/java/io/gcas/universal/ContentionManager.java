package io.gcas.universal;

import io.gcas.api.Gcas;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.BooleanSupplier;

/**
 * Delays or skips the tries of a contended update. No result depends on it, so its shared fields
 * are hints that may race. A count bounds each of its loops, whatever the clock does.
 *
 * <p>A <i>run</i> is one call of an update's function. When runs collide, all but one are wasted.
 * So an update that keeps losing takes a <i>claim</i>, and the others start no run while it lasts.
 * Unlike a lock, a claim decides nothing, and it ends by itself after a <i>lease</i> of twice the
 * update's own lost run. Nobody waits unless a claim is live, whoever else is waiting.
 *
 * <p>A thread spins through a short lease, so quick updates need no timer. Behind a longer one a
 * platform thread sleeps. A virtual thread might not get a carrier back, so it goes ahead instead.
 * The slow update that it beats is then announced, and the virtual threads help it.
 *
 * <p>Threads that collide again and again only pass a cache line around, and one of them alone is
 * faster. So such a thread spins for a <i>turn</i>, during which another has the object to itself.
 */
final class ContentionManager {
  /** The retries before a claim. With fewer, threads claim an object that is often idle. */
  private static final int RETRIES = 3;

  /** A run that is longer than this is too dear to retry without a claim. */
  private static final long BRIEF_NANOS = 2_000 + 2 * Spin.CLOCK_NANOS;

  /** The longest lease that a thread spins through. A run that needs a longer one is slow. */
  private static final long LONGEST_SPIN_NANOS = 300_000;

  /** The slow runs that an update may lose here: one that sizes its lease, and one under it. */
  private static final int SLOW_LOSSES = 2;

  /** The most times that a loop looks at the state, the claim or the sleepers. */
  private static final int LOOKS = 20;

  private static final VarHandle CLAIM =
      Handles.field(MethodHandles.lookup(), "claim", Claim.class);
  private static final VarHandle RESTING =
      Handles.field(MethodHandles.lookup(), "resting", int.class);

  private final Gcas<Object> state;
  private final Sleepers sleepers = new Sleepers(LOOKS);

  /** The latest claim, or null. One that has run out stays until the next update comes. */
  private volatile Claim claim;

  /** The time of the latest run that won under a claim. It stands in for a run not yet timed. */
  private volatile long latestRun;

  /** The number of threads that are spinning for a turn. */
  private volatile int resting;

  /** A claim, which is true while it is the latest. It may be reserved for a sleeper, its heir. */
  record Claim(ContentionManager of, long start, long lease, Sleepers.Place heir)
      implements BooleanSupplier {
    @Override
    public boolean getAsBoolean() {
      return of.claim == this;
    }
  }

  ContentionManager(Gcas<Object> state) {
    this.state = state;
  }

  /** Tells whether an update may make its first try, which this class does not see. */
  boolean isClear() {
    return claim == null;
  }

  /** One update's stay in the slow path. Only its own thread uses it. */
  final class Visit {
    private final Object blocker;
    private final Timeout timeout;
    private final Account account = new Account();
    private long entered = System.nanoTime();
    private long now = entered;
    private long runBegan;

    /** The time of this update's latest run, or 0 if none was timed. */
    private long run;

    private int slowLosses;
    private Claim mine;
    private Claim outlasted;
    private Sleepers.Place place;
    private boolean goesAhead;
    private boolean hasTimedOut;

    Visit(Object blocker, Timeout timeout) {
      this.blocker = blocker;
      this.timeout = timeout;
    }

    /** Lets a thread that keeps colliding spin, until its turn has come or the object is idle. */
    void awaitTurn() {
      if (account.enter(entered, BRIEF_NANOS)) {
        int looks = 0;
        RESTING.getAndAdd(ContentionManager.this, 1);
        try {
          // The first look is for a gap. Later ones are rare, as each costs the runner a cache
          // miss.
          for (long pause = BRIEF_NANOS / 8; looks < LOOKS && timeout.left(now) > 0; looks++) {
            Object seen = state.get();
            Spin.pause(pause);
            now = System.nanoTime();
            if (state.get() == seen) {
              break;
            }
            pause = 4 * BRIEF_NANOS * Math.min(resting, Spin.PROCESSORS - 1);
          }
        } finally {
          RESTING.getAndAdd(ContentionManager.this, -1);
        }
        account.setCredit(looks == LOOKS ? 4 * BRIEF_NANOS : 0); // The other thread rests next.
        entered = now;
      }
    }

    /** Waits, and tells whether to make the try. Try {@link SlowPath#TRIES} is the announcement. */
    boolean beforeTry(int number) {
      if (slowLosses >= SLOW_LOSSES && number < SlowPath.TRIES) {
        return false;
      }
      boolean claims = number >= RETRIES || run > BRIEF_NANOS;
      boolean isFree = false;
      for (int looks = 0; looks < LOOKS && !isFree && !hasTimedOut; looks++) {
        Claim seen = claim;
        if (!isInTheWay(seen)) {
          isFree = claims || place != null ? take(seen) : seen == null || replace(seen, null);
        } else if (goesAhead || (looks > 0 && place == null && isSlow(now - entered))) {
          break; // Spinners are served in no order, so one that has waited long uses up its tries.
        } else {
          await(seen);
        }
      }
      runBegan = now - account.waited();
      return !hasTimedOut && (isFree || goesAhead);
    }

    private boolean isInTheWay(Claim seen) {
      return seen != null
          && seen != mine
          && seen != outlasted
          && (place == null || seen.heir() != place);
    }

    private void await(Claim other) {
      long since = System.nanoTime();
      long left = other.lease() - Math.max(since - other.start(), 0);
      if (left <= 0 || !isSlow(other.lease())) {
        outlasted = Spin.whileTrue(other, left) ? other : null;
      } else if (Spin.whileTrue(other, 2 * BRIEF_NANOS)) { // A quick run may only have stalled.
        if (Spin.isVirtual(Thread.currentThread())) {
          goesAhead = Spin.whileTrue(other, Math.min(LONGEST_SPIN_NANOS, timeout.left(since)));
        } else {
          outlasted =
              sleep(other, Math.max(left, since - entered), timeout.left(since)) ? other : null;
        }
        hasTimedOut = other.getAsBoolean() && timeout.left(System.nanoTime()) <= 0;
      }
      now = System.nanoTime();
    }

    /** Sleeps until it is woken, or else for the lease or for as long as it has waited so far. */
    private boolean sleep(Claim other, long nap, long limit) {
      if (place == null || place.isEmpty()) {
        place = sleepers.join();
      }
      return Spin.whileTrue(other, Math.min(nap, limit), blocker);
    }

    private boolean take(Claim seen) {
      long lease = Math.max(2 * (run != 0 ? run : latestRun), BRIEF_NANOS);
      Claim next = new Claim(ContentionManager.this, now, lease, null);
      if (!replace(seen, next)) {
        return false;
      }
      mine = next;
      if (place != null) {
        place.leave();
      }
      if (seen == null && isSlow(lease)) {
        Spin.pause(BRIEF_NANOS); // Quick tries that are under way land now, and not in the run.
      }
      return true;
    }

    /**
     * Times the run. Its waits inside other updates do not count, or they would feed themselves.
     */
    void afterTry(boolean won) {
      now = System.nanoTime();
      if (won || slowLosses < SLOW_LOSSES) { // A static initializer's lease must stop growing.
        run = Math.max(now - account.waited() - runBegan, 1);
      }
      if (won && mine != null) {
        latestRun = run;
      } else if (!won && isSlow(2 * run)) {
        slowLosses++;
      }
    }

    /** Tells whether the time limit ran out while this update waited for a slow one. */
    boolean hasTimedOut() {
      return hasTimedOut;
    }

    /**
     * Gives up the claim, and wakes the first sleeper. After a slow run that sleeper inherits the
     * claim, for as long as waking may take. After a quick one nobody does, so no convoy forms.
     */
    void end() {
      now = System.nanoTime();
      if (place != null) {
        place.leave();
      }
      if (mine != null) {
        Sleepers.Place heir = isSlow(2 * run) ? sleepers.first() : null;
        long lease = 2 * LONGEST_SPIN_NANOS;
        replace(mine, heir != null ? new Claim(ContentionManager.this, now, lease, heir) : null);
      }
      if (mine != null || place != null) {
        sleepers.wakeFirst();
      }
      account.leave(now, now - entered, BRIEF_NANOS);
    }
  }

  private boolean replace(Claim seen, Claim next) {
    return CLAIM.compareAndSet(this, seen, next);
  }

  private static boolean isSlow(long lease) {
    return lease > LONGEST_SPIN_NANOS;
  }
}
