package io.gcas.rewriting;

/** What rewritten code runs on. Each method is called by the running {@link Fiber}. */
public interface Machine {
  enum Access {
    /** A read of a field that never changes. */
    FINAL,
    READ,
    WRITE,
    ATOMIC
  }

  Fiber running();

  /** Comes before an access. */
  void access(Object target, Access access);

  /** Comes before each call and each allocation, which is where a JVM can run out of room. */
  default void mayRunOut() {}

  void made(Object object);

  /** Comes before each line 8 of Algorithm 1. */
  default void round() {}

  /** Stands for computation that touches nothing shared. */
  void work(long nanos);

  long nanoTime();

  default void onSpinWait() {}

  boolean isInStaticInitializer();

  /** {@code Long.MAX_VALUE} stands for no limit. */
  void park(long nanos);

  void unpark(Fiber fiber);

  /** Stands for a random choice below the bound. By default the rare choice, 0, never comes. */
  default int nextInt(int bound) {
    return bound - 1;
  }

  default boolean isVirtual() {
    return false;
  }

  default void start(Runnable work) {
    throw new AssertionError("This machine starts no threads");
  }
}
