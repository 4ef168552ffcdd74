package io.gcas.rewriting;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.Map;

/**
 * What rewritten code takes for a thread. It is never started: its body runs on the caller of
 * {@link #proceed}, as one of the continuations that virtual threads are made of. That makes a
 * switch several times cheaper than between threads, and one that is stopped for good is just
 * garbage.
 */
public class Fiber extends Thread {
  private static final MethodHandle CREATE;
  private static final MethodHandle RUN;
  private static final MethodHandle YIELD;

  static {
    try {
      Class<?> continuation = Class.forName("jdk.internal.vm.Continuation");
      Class<?> scopes = Class.forName("jdk.internal.vm.ContinuationScope");
      Object scope = scopes.getConstructor(String.class).newInstance("fiber");
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      CREATE =
          lookup
              .findConstructor(continuation, methodType(void.class, scopes, Runnable.class))
              .bindTo(scope)
              .asType(methodType(Object.class, Runnable.class));
      RUN =
          lookup
              .findVirtual(continuation, "run", methodType(void.class))
              .asType(methodType(void.class, Object.class));
      YIELD =
          lookup
              .findStatic(continuation, "yield", methodType(boolean.class, scopes))
              .bindTo(scope)
              .asType(methodType(void.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Run with --add-exports=java.base/jdk.internal.vm=ALL-UNNAMED", e);
    }
  }

  final Map<ThreadLocal<?>, Object> locals = new HashMap<>();
  private Object continuation;
  private boolean interrupted;

  protected Fiber() {
    super(null, null, "fiber", 0, /* inheritThreadLocals= */ false);
  }

  /** Runs {@link #run} until it ends or calls {@link #pause}. */
  public final void proceed() {
    try {
      if (continuation == null) {
        continuation = (Object) CREATE.invokeExact((Runnable) this);
      }
      RUN.invokeExact(continuation);
    } catch (Throwable e) {
      throw new AssertionError("A fiber failed", e);
    }
  }

  /** Returns to the caller of {@link #proceed}. */
  public static void pause() {
    try {
      YIELD.invokeExact();
    } catch (Throwable e) {
      throw new AssertionError("A fiber could not pause", e);
    }
  }

  @Override
  public final void interrupt() {
    interrupted = true;
  }

  @Override
  public final boolean isInterrupted() {
    return interrupted;
  }

  /** Lets the fiber pass for a new thread. */
  public final void forgetLocals() {
    locals.clear();
  }

  final boolean clearInterrupt() {
    boolean was = interrupted;
    interrupted = false;
    return was;
  }
}
