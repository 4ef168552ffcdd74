package io.gcas.api.internal;

/** Hands what a callback threw on one thread to its owner on another. */
public final class Throwables {
  private Throwables() {}

  /**
   * Throws the very same object, even a checked exception, just as if the callback had run on this
   * thread. Never returns; the return type lets a caller write {@code throw rethrow(e)}.
   */
  @SuppressWarnings("unchecked") // X is erased, so the cast checks nothing and cannot fail.
  public static <X extends Throwable> AssertionError rethrow(Throwable thrown) throws X {
    throw (X) thrown;
  }
}
