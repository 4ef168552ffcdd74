package io.gcas.rewriting;

import io.gcas.rewriting.Machine.Access;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool.ManagedBlocker;
import java.util.concurrent.ThreadLocalRandom;

/** What rewritten code calls. A method named like one of the JDK's stands in for that one. */
public final class Hooks {
  /** For code that runs outside a machine, such as the making of an object. */
  private static final Machine NONE =
      new Machine() {
        private final Fiber outsider = new Fiber();

        @Override
        public Fiber running() {
          return outsider;
        }

        @Override
        public void access(Object target, Access access) {}

        @Override
        public void made(Object object) {}

        @Override
        public void work(long nanos) {}

        @Override
        public long nanoTime() {
          return 0;
        }

        @Override
        public boolean isInStaticInitializer() {
          return false;
        }

        @Override
        public void park(long nanos) {
          throw new AssertionError("Nothing parks outside a machine");
        }

        @Override
        public void unpark(Fiber fiber) {}
      };

  /** A machine runs all its fibers on one real thread. */
  private static final ThreadLocal<Machine> MACHINE = ThreadLocal.withInitial(() -> NONE);

  private Hooks() {}

  public static void runOn(Machine next, Runnable code) {
    Machine previous = machine();
    MACHINE.set(next);
    try {
      code.run();
    } finally {
      MACHINE.set(previous);
    }
  }

  /** Runs code that the current machine does not see. */
  public static void unseen(Runnable code) {
    runOn(NONE, code);
  }

  public static Machine machine() {
    return MACHINE.get();
  }

  public static void access(Object target, Access access) {
    machine().access(target, access);
  }

  public static void mayRunOut() {
    machine().mayRunOut();
  }

  public static void made(Object object) {
    machine().made(object);
  }

  public static void round() {
    machine().round();
  }

  public static long nanoTime() {
    return machine().nanoTime();
  }

  public static void onSpinWait() {
    machine().onSpinWait();
  }

  public static Thread currentThread() {
    return machine().running();
  }

  public static Object get(ThreadLocal<?> variable) {
    return machine().running().locals.get(variable);
  }

  public static void set(ThreadLocal<?> variable, Object value) {
    machine().running().locals.put(variable, value);
  }

  public static int nextInt(ThreadLocalRandom random, int bound) {
    return machine().nextInt(bound);
  }

  public static boolean interrupted() {
    return machine().running().clearInterrupt();
  }

  public static int initializers() {
    return machine().isInStaticInitializer() ? 1 : 0;
  }

  public static boolean isInitializing() {
    return machine().isInStaticInitializer();
  }

  /** The library asks this only of the current thread. */
  public static boolean isVirtual(Thread thread) {
    return machine().isVirtual();
  }

  public static Executor commonPool() {
    return work -> machine().start(work);
  }

  /** A fiber is no worker of a pool, even if the real thread is. */
  public static void managedBlock(ManagedBlocker blocker) throws InterruptedException {
    while (!blocker.isReleasable() && !blocker.block()) {}
  }

  public static void park(Object blocker) {
    machine().park(Long.MAX_VALUE);
  }

  public static void parkNanos(Object blocker, long nanos) {
    machine().park(nanos);
  }

  public static void unpark(Thread thread) {
    if (thread != null) {
      machine().unpark((Fiber) thread);
    }
  }
}
