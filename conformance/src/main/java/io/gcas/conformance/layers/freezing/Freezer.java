package io.gcas.conformance.layers.freezing;

import io.gcas.api.Progress;
import io.gcas.conformance.harness.Action;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Deadline;
import io.gcas.conformance.harness.Worker;
import io.gcas.conformance.model.Throwables;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;

/**
 * Repeatedly freezes a thread that makes calls in a loop. During each such stop, a second thread,
 * the adversary, must finish calls of its own.
 *
 * <p>An adversary can also be held up by the JVM, if the thread froze while it held a lock of the
 * JVM or ahead of a safepoint. Three things tell a provider's lock from those causes. Time is
 * counted in polls by the test's thread, which a safepoint stops too. A stop near a collection or
 * the loading of a class does not count. And the adversary must be held up several times.
 */
final class Freezer {
  private record Stall(Action frozenIn, Action stuckIn) {}

  /** The stops in a quick check. They meet a lock that is held 1% of the time about 15 times. */
  private static final int STOPS = 1_500;

  /** The time limit, which only a busy machine uses up. */
  private static final int MILLIS = 3_000;

  /** Fewer stops than this are weak evidence: they could miss a lock held 2% of the time. */
  private static final int FEW_STOPS = 400;

  /** How many brief stops must hold the adversary up before long stops are tried. */
  private static final int BRIEF_STALLS = 5;

  /** How many long stops must block the adversary to prove a lock. One could be the JVM's. */
  private static final int LONG_STALLS = 2;

  /** The most long stops that may coincide with JVM activity before the test stops judging. */
  private static final int MOST_INCONCLUSIVE = 3;

  private static final int BRIEF_POLLS = 5;

  /** The time to get the calls compiled. Until then, under 1% of the time is in native code. */
  private static final Duration WARM_UP = Duration.ofMillis(250);

  /** The time for a signal to reach a running thread. Any other thread is stopped already. */
  private static final long DELIVERY_NANOS = 20_000;

  private static final List<GarbageCollectorMXBean> COLLECTORS =
      ManagementFactory.getGarbageCollectorMXBeans();

  private final List<Action> frozenActions;
  private final List<Action> otherActions;
  private volatile boolean isOver;
  private volatile long callsOfFrozen;
  private volatile Action adversarysAction;

  Freezer(List<Action> frozenActions, List<Action> otherActions) {
    this.frozenActions = frozenActions;
    this.otherActions = otherActions;
  }

  void judge(Context context, Progress declared) throws InterruptedException {
    CompletableFuture<Signals> ready = new CompletableFuture<>();
    CompletableFuture<Void> released = new CompletableFuture<>();
    Worker frozen = Worker.run("frozen", () -> callUntilOver(ready, released));
    try (Signals signals = ready.get();
        Worker adversary = new Worker("adversary")) {
      stopOften(context, declared, signals, adversary);
    } catch (ExecutionException e) {
      throw Throwables.rethrow(e.getCause());
    } finally {
      isOver = true;
      released.complete(null);
    }
    frozen.join();
  }

  private void callUntilOver(CompletableFuture<Signals> ready, CompletableFuture<Void> released) {
    try {
      ready.complete(Signals.forThisThread());
      for (long calls = 0; !isOver; callsOfFrozen = ++calls) {
        frozenActions.get((int) (calls % frozenActions.size())).work().run();
      }
    } catch (RuntimeException | Error e) {
      ready.completeExceptionally(e);
      throw e;
    } finally {
      isOver = true;
      released.join(); // Stay alive: signalling a thread that has ended could crash the JVM.
    }
  }

  private void stopOften(Context context, Progress declared, Signals signals, Worker adversary)
      throws InterruptedException {
    for (Deadline warm = Deadline.limit(WARM_UP); !warm.hasPassed(); ) {
      adversarysTurn();
      Thread.sleep(1); // The compiler needs the processor.
    }
    Deadline deadline = Deadline.limit(context.millis(MILLIS));
    int stops = 0;
    int heldUp = 0;
    int inconclusive = 0;
    long earlier = jvmActivity();
    while (stops < context.effort(STOPS) && !deadline.hasPassed() && !isOver) {
      stops++;
      long before = jvmActivity();
      boolean isLong = heldUp >= context.effort(BRIEF_STALLS) && inconclusive < MOST_INCONCLUSIVE;
      Stall seen = stopOnce(signals, adversary, isLong ? Worker.POLLS_UNTIL_STUCK : BRIEF_POLLS);
      if (seen != null && jvmActivity() == earlier && inconclusive < MOST_INCONCLUSIVE) {
        if (++heldUp == context.effort(BRIEF_STALLS) + LONG_STALLS) {
          throw new AssertionError(
              "%s is declared, but while a thread was frozen inside %s, another could not finish %s. That happened in %d of %,d stops."
                  .formatted(
                      declared, seen.frozenIn().name(), seen.stuckIn().name(), heldUp, stops));
        }
      } else if (seen != null && isLong) {
        inconclusive++;
      }
      if (seen != null && isLong) {
        deadline.forgiveLastGap();
      }
      earlier = before;
    }
    boolean isInDoubt = inconclusive > 0 || heldUp > context.effort(BRIEF_STALLS);
    context.note(stops >= FEW_STOPS && !isInDoubt, "%,d stops", stops);
  }

  /** Makes one stop. Returns the two threads' actions if the adversary got stuck, or else null. */
  private Stall stopOnce(Signals signals, Worker adversary, int polls) throws InterruptedException {
    adversarysAction = null;
    signals.freeze();
    spin(DELIVERY_NANOS);
    adversary.start(this::adversarysTurn);
    Action stuckIn = adversary.endsWithinPolls(polls, signals::hold) ? null : adversarysAction;
    Action frozenIn = frozenActions.get((int) (callsOfFrozen % frozenActions.size()));
    thaw(signals);
    adversary.join();
    return stuckIn == null ? null : new Stall(frozenIn, stuckIn);
  }

  private void adversarysTurn() {
    for (Action each : otherActions) {
      adversarysAction = each;
      each.work().run();
    }
  }

  /** Thaws the thread and waits for a whole call, so that the next stop is somewhere else. */
  private void thaw(Signals signals) {
    long calls = callsOfFrozen;
    do {
      signals.thaw();
      LockSupport.parkNanos(DELIVERY_NANOS);
    } while (callsOfFrozen < calls + 2 && !isOver);
  }

  private static long jvmActivity() {
    return ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount()
        + COLLECTORS.stream().mapToLong(GarbageCollectorMXBean::getCollectionCount).sum();
  }

  private static void spin(long nanos) {
    for (long start = System.nanoTime(); System.nanoTime() - start < nanos; ) {
      Thread.onSpinWait();
    }
  }
}
