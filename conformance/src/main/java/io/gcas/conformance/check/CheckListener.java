package io.gcas.conformance.check;

/** Follows a check as it runs. It is called on the thread that asked for the check. */
@FunctionalInterface
public interface CheckListener {
  /** Called once for each of the {@code total} tests; this is number {@code done}, from 1. */
  void finished(TestResult test, int done, int total);
}
