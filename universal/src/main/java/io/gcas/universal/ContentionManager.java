package io.gcas.universal;

import io.gcas.api.Gcas;
import io.gcas.universal.Sleepers.Place;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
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
 * A slow update is announced as soon as it has lost a timed run, so those threads then help it.
 * They spin behind a static initializer, which cannot be helped and never loses its own carrier.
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

  /** The most times that a loop looks at the state, the claim or the sleepers. */
  private static final int LOOKS = 40;

  private static final VarHandle CLAIM =
      Handles.field(MethodHandles.lookup(), "claim", Claim.class);

  private final Gcas<Object> state;
  private final Sleepers sleepers = new Sleepers();
  private final AtomicInteger resting = new AtomicInteger();

  /** The latest claim, or null. One that has run out stays until the next update comes. */
  private volatile Claim claim;

  /** The time of the latest run under a claim. It stands in for a run that is not timed yet. */
  private volatile long latestRun;

  /** A claim, which is true while it is the latest. It may be reserved for a sleeper, its heir. */
  final class Claim implements BooleanSupplier {
    final long start;
    final long lease;
    final Place heir;
    final boolean isInitializers;

    Claim(long start, long lease, Place heir, boolean isInitializers) {
      this.start = start;
      this.lease = lease;
      this.heir = heir;
      this.isInitializers = isInitializers;
    }

    @Override
    public boolean getAsBoolean() {
      return claim == this;
    }
  }

  ContentionManager(Gcas<Object> state) {
    this.state = state;
  }

  /** Tells whether an update may make its first try, which this class does not see. */
  boolean isClear() {
    return claim == null;
  }

  private boolean replace(Claim seen, Claim next) {
    return CLAIM.compareAndSet(this, seen, next);
  }

  private static boolean isSlow(long lease) {
    return lease > LONGEST_SPIN_NANOS;
  }

  /** One update's stay in the slow path. Only its own thread uses it. */
  final class Visit {
    private final Object blocker;
    private final Timeout timeout;
    private final Account account = new Account();
    private long entered = System.nanoTime();
    private long now = entered;
    private long runBegan;
    private long run; // The time of this update's latest run, or 0 if none was timed.
    private boolean hasLostASlowRun;
    private Claim mine;
    private Claim outlasted;
    private Place place;
    private boolean goesAhead;
    boolean hasTimedOut;
    boolean isInitializer;

    Visit(Object blocker, Timeout timeout) {
      this.blocker = blocker;
      this.timeout = timeout;
    }

    /** Lets a thread that keeps colliding spin, until its turn has come or the object is idle. */
    void awaitTurn() {
      if (account.enter(entered, BRIEF_NANOS)) {
        int looks = 0;
        resting.incrementAndGet();
        try { // The first look is for a gap. Each costs the runner a miss, so later ones are rare.
          for (long pause = BRIEF_NANOS / 8; looks < LOOKS && changesWithin(pause); looks++) {
            pause = 2 * BRIEF_NANOS * Math.min(resting.get(), Spin.PROCESSORS - 1);
          }
        } finally {
          resting.decrementAndGet();
        }
        account.setCredit(looks == LOOKS ? 4 * BRIEF_NANOS : 0); // The other thread rests next.
      }
    }

    private boolean changesWithin(long pause) {
      Object seen = state.get();
      Spin.pause(Math.min(pause, timeout.left(now)));
      entered = now = System.nanoTime();
      return state.get() != seen && timeout.left(now) > 0;
    }

    /** Waits, unless a batch finishes {@code listed}, and tells whether to make a numbered try. */
    boolean beforeTry(int number, Operation<?, ?> listed) {
      if (hasLostASlowRun && number < SlowPath.TRIES) {
        return false; // Its next run is announced, so that nobody can beat it.
      }
      boolean claims = number >= RETRIES || run > BRIEF_NANOS;
      boolean isFree = false;
      for (int looks = 0; looks < LOOKS && !isFree && !hasTimedOut; looks++) {
        Claim seen = claim;
        if (listed != null && listed.outcome != null) {
          return true;
        } else if (!isInTheWay(seen)) {
          isFree = (claims || place != null) ? take(seen) : (seen == null || replace(seen, null));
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
      boolean isInherited = seen != null && place != null && seen.heir == place;
      return seen != null && seen != mine && seen != outlasted && !isInherited;
    }

    private void await(Claim other) {
      now = System.nanoTime();
      long left = other.lease - Math.max(now - other.start, 0);
      if (left <= 0 || !isSlow(other.lease)) {
        outlasted = Spin.whileTrue(other, left) ? other : null;
      } else if (Spin.whileTrue(other, 2 * BRIEF_NANOS)) { // A quick run may only have stalled.
        long limit = timeout.left(now);
        long nap = Math.max(left, now - entered); // Far back in the list, it looks less often.
        if (Spin.isVirtual(Thread.currentThread())) {
          goesAhead =
              !other.isInitializers
                  || (Spin.whileTrue(other, Math.min(left, limit)) && left <= limit);
        } else if (limit > 0) {
          place = sleepers.join(place);
          boolean stays = Spin.whileTrue(other, Math.min(nap, limit), blocker);
          outlasted = stays && nap <= limit ? other : null;
        }
        hasTimedOut = claim == other && timeout.left(System.nanoTime()) <= 0;
      }
      now = System.nanoTime();
    }

    private boolean take(Claim seen) {
      long lease = Math.max(2 * (run != 0 ? run : latestRun), BRIEF_NANOS);
      Claim next = new Claim(now, lease, null, isInitializer);
      if (replace(seen, next)) {
        mine = next;
        Sleepers.leave(place);
      }
      return mine == next;
    }

    /** Times a run. Its waits in other updates do not count, or they would lengthen themselves. */
    void afterRun(boolean won) {
      now = System.nanoTime();
      if (won || !hasLostASlowRun) { // A static initializer's lease must stop growing.
        run = Math.max(now - account.waited() - runBegan, 1);
        hasLostASlowRun = !won && isSlow(2 * run);
      }
    }

    /**
     * Gives up the claim, and wakes the first sleeper. After a slow run that sleeper inherits the
     * claim, for as long as waking may take. After a quick one nobody does, so no convoy forms.
     */
    void end() {
      Sleepers.leave(place);
      now = System.nanoTime();
      if (mine != null) {
        latestRun = run != 0 ? run : latestRun;
        Place heir = isSlow(2 * run) ? sleepers.first(LOOKS) : null;
        long lease = 2 * LONGEST_SPIN_NANOS;
        replace(mine, heir != null ? new Claim(now, lease, heir, false) : null);
      }
      Place first = mine != null || place != null ? sleepers.first(LOOKS) : null;
      if (first != null && (mine != null || !isInTheWay(claim))) {
        LockSupport.unpark(first.thread);
      }
      account.leave(now, now - entered, BRIEF_NANOS);
    }
  }
}
