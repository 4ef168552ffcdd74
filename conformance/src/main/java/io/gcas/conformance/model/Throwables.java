package io.gcas.conformance.model;

/** Throws a checked exception from code that does not declare it. */
public final class Throwables {
  private Throwables() {}

  /** Throws the very same object. The return type lets a caller write {@code throw rethrow(e)}. */
  @SuppressWarnings("unchecked") // X is erased, so the cast checks nothing and cannot fail.
  public static <X extends Throwable> AssertionError rethrow(Throwable thrown) throws X {
    throw (X) thrown;
  }
}
