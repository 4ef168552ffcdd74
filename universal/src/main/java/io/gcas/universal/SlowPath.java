package io.gcas.universal;

import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.universal.ContentionManager.Visit;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.BooleanSupplier;

/**
 * What an update does when its first try has lost or was not allowed. It makes a fixed number of
 * further tries, and then it announces its operation, so that other threads help to finish it.
 *
 * <p>This class reads no clock. It keeps these rules, which decide a result or end a call:
 *
 * <ul>
 *   <li><b>Giving way.</b> A try writes nothing if it finds an announced operation pending. That
 *       operation could otherwise lose line 12 of Algorithm 1 for ever.
 *   <li><b>Static initializers.</b> On an object with a fast path, a thread inside one neither
 *       helps nor is helped. In place of announcing, it stops giving way and tries until it wins,
 *       which is only lock-free.
 *   <li><b>Self-updates.</b> An operation that updates its own object would beat itself in every
 *       try, so it gets an exception.
 *   <li><b>A helper's overflow.</b> If a helper runs out of stack or memory inside an operation,
 *       the operation has had no effect, and its owner announces it again.
 * </ul>
 *
 * <p>The {@link ContentionManager} may delay or skip each try. All the guarantees hold with a
 * manager that does nothing.
 */
final class SlowPath<S> {
  /** The further tries before an update is announced. The last few are nearly never needed. */
  static final int TRIES = 7;

  private static final VarHandle ANNOUNCERS =
      Handles.field(MethodHandles.lookup(), "announcers", int.class);

  /** A thread that is making a try from inside {@code depth} nested static initializers. */
  record Initializer(Thread thread, int depth) {}

  private final Gcas<Object> state;
  private final Construction<S> construction;
  private final ContentionManager manager;
  private final boolean hasFastPath;

  /**
   * The number of threads that have gone from their tries to Algorithm 1. While it is zero, a try
   * need not look at the announcement.
   */
  private volatile int announcers;

  /** The initializer that last began a try, or null if any has ended a try since then. */
  private volatile Initializer initializer;

  SlowPath(Gcas<Object> state, GcasProvider provider, boolean hasFastPath) {
    this.state = state;
    this.construction = new Construction<>(state, provider);
    this.manager = new ContentionManager(state);
    this.hasFastPath = hasFastPath;
  }

  /** Tells a thread that has read the state whether it may make its first try. */
  boolean allowsFirstTry() {
    return hasFastPath && manager.isClear() && initializer == null && !mustGiveWay();
  }

  private boolean mustGiveWay() {
    return announcers != 0 && construction.isPending();
  }

  /**
   * Applies a function, or returns null if the time runs out before the function is announced.
   *
   * @param blocker the user's object, which a thread dump names
   */
  <R> R perform(Memo<S, R> function, Object blocker, Timeout timeout) {
    if (!hasFastPath) { // Its state is never unwrapped, so no run needs to be remembered.
      return complete(new Operation<>(function.function)).response();
    }
    rejectSelfUpdate();
    Visit visit = visit(blocker, timeout);
    try {
      visit.awaitTurn();
      Transition<S, R> done = null;
      for (int i = 0; i < TRIES && done == null; i++) {
        done = retry(function, visit, i);
      }
      return done != null ? done.response() : afterTheTries(function, visit);
    } finally {
      visit.end();
    }
  }

  /**
   * Acts as {@link #perform} with no try, as a batch needs. It waits for a claim, which keeps other
   * threads from repeating its work, unless another batch takes the operation along meanwhile.
   */
  <R> R performInBatch(Operation<S, R> operation, Object blocker, Timeout timeout) {
    Visit visit = visit(blocker, timeout);
    try {
      for (int i = 0; i < TRIES && !visit.beforeTry(TRIES, operation); i++) {}
      if (visit.hasTimedOut) {
        return null;
      }
      Operation<S, R> done = complete(operation);
      if (!done.outcome.helped()) {
        visit.afterRun(true);
      }
      return done.response();
    } finally {
      visit.end();
    }
  }

  /** Repeats an attempt that updates can beat, and claims the object for it as an update would. */
  void insist(BooleanSupplier attempt, Object blocker) {
    Visit visit = visit(blocker, Timeout.NONE);
    try {
      for (int i = 0; !attempt.getAsBoolean(); i = Math.min(i + 1, TRIES)) {
        visit.beforeTry(i, null);
      }
    } finally {
      visit.end();
    }
  }

  Visit visit(Object blocker, Timeout timeout) {
    return manager.new Visit(blocker, timeout);
  }

  /** Makes one of the further tries. Returns null if it lost, was skipped, or gave way. */
  <R> Transition<S, R> retry(Memo<S, R> function, Visit visit, int number) {
    if (!visit.beforeTry(number, null)) {
      return null;
    }
    Object seen = state.get();
    return mustGiveWay() ? null : attempt(seen, function, visit);
  }

  /** Finishes an update whose tries are used up, or returns null if its time runs out first. */
  <R> R afterTheTries(Memo<S, R> function, Visit visit) {
    int depth = visit.hasTimedOut ? 0 : Caller.initializers();
    if (depth > 0) {
      return tryUntilItWins(function, visit, new Initializer(Thread.currentThread(), depth));
    }
    visit.beforeTry(TRIES, null); // A claim keeps other threads from repeating this work.
    return visit.hasTimedOut ? null : announce(new Operation<>(function));
  }

  private <R> Transition<S, R> attempt(Object seen, Memo<S, R> function, Visit visit) {
    S before = Snapshot.valueIn(seen);
    boolean isTimed = !function.knows(before);
    Transition<S, R> run = function.apply(before);
    boolean won = Snapshot.commit(state, seen, run.state());
    if (isTimed) {
      visit.afterRun(won);
    }
    return won ? run : null;
  }

  /**
   * Repeats tries for a thread inside a static initializer. That thread cannot announce, since
   * helpers would block in its lambda. It cannot help, since other operations would see its class
   * half made. So it cannot give way to the announced operation either.
   */
  private <R> R tryUntilItWins(Memo<S, R> function, Visit visit, Initializer me) {
    visit.isInitializer = true;
    try {
      Transition<S, R> done = null;
      while (done == null) {
        if (!visit.beforeTry(TRIES, null) && visit.hasTimedOut) {
          return null;
        }
        initializer = me;
        done = attempt(state.get(), function, visit);
      }
      return done.response();
    } finally {
      initializer = null; // Unlike a call, this store works when the stack has overflowed.
    }
  }

  /**
   * Throws if a static initializer is calling from inside its own operation, which it can tell by
   * finding itself in {@link #initializer}. A call from a more deeply nested initializer is
   * allowed, since that runs only once. {@link Operation#run} catches the self-updates of announced
   * operations.
   */
  private void rejectSelfUpdate() {
    Initializer trying = initializer;
    if (trying != null
        && trying.thread() == Thread.currentThread()
        && trying.depth() == Caller.initializers()) {
      throw Operation.updatedItsOwnObject();
    }
  }

  private <R> R announce(Operation<S, R> operation) {
    ANNOUNCERS.getAndAdd(this, 1);
    try {
      return complete(operation).response();
    } finally {
      // If the stack overflows here, the count stays too high. That only costs each later try a
      // read of the announcement.
      ANNOUNCERS.getAndAdd(this, -1);
    }
  }

  /**
   * Runs Algorithm 1, and returns the operation that holds the response. This is only lock-free
   * while helpers keep running out of stack or memory inside the operation.
   */
  private <R> Operation<S, R> complete(Operation<S, R> first) {
    for (Operation<S, R> operation = first; ; operation = operation.again()) {
      construction.doOp(operation);
      if (!operation.exhaustedAHelper()) {
        return operation;
      }
      // A helper ran out of stack or memory. If the function is to blame, it throws here too.
      Operation.call(operation.function, Snapshot.<S>valueIn(state.get()));
    }
  }
}
