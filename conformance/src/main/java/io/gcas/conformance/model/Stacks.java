package io.gcas.conformance.model;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;

/** Short stack traces for reports. */
public final class Stacks {
  private static final int FRAMES = 8;

  private Stacks() {}

  /** Returns the innermost frames, each on a new line. */
  public static String top(StackTraceElement[] stack) {
    return Arrays.stream(stack).limit(FRAMES).map(frame -> "\n  at " + frame).collect(joining());
  }

  /** Returns what a failed assertion saw, or what else was thrown and where. */
  public static String describe(Throwable thrown) {
    return thrown instanceof AssertionError && thrown.getMessage() != null
        ? thrown.getMessage().strip()
        : "unexpected " + thrown + top(thrown.getStackTrace());
  }

  /** Returns whether a stack is in class loading or linking, whose locks no rule forbids. */
  public static boolean isLinking(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .anyMatch(
            frame ->
                frame.getMethodName().equals("<clinit>")
                    || frame.getClassName().equals("java.lang.ClassLoader")
                    || frame.getClassName().equals("java.lang.invoke.MethodHandleNatives"));
  }
}
