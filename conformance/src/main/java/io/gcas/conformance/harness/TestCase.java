package io.gcas.conformance.harness;

import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import java.util.List;
import java.util.function.Supplier;

/**
 * One test of one rule, for any provider.
 *
 * @param kinds the kinds of object that it is about
 * @param name what it tests, which is unique in the kit
 * @param isFatal whether the fault that it finds would make other tests fail under the wrong rule
 */
public record TestCase(
    Rule rule, List<Kind> kinds, String name, Jvm jvm, boolean isFatal, Body body) {
  /** Passes by returning, and fails by throwing anything but an {@link Abort}. */
  @FunctionalInterface
  public interface Body {
    void run(Context context) throws Exception;
  }

  /**
   * A JVM that the command starts for the tests of one layer that name it.
   *
   * @param timeFactor what the usual time limit of a test is multiplied by
   */
  public record Jvm(String name, Supplier<List<String>> flags, int timeFactor) {
    public static final Jvm PLAIN = new Jvm("plain", List::of, 1);
  }

  /** Returns whether no other test should run once this one has ended with that status. */
  public boolean endsTheCheck(Status status) {
    return status.isError() || (isFatal && status == Status.FAILED);
  }
}
