package io.gcas.conformance.trial;

import io.gcas.api.GcasProvider;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.spec.Verdict;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Turns trials into JUnit tests of one provider, each with a time limit. */
public final class Suite {
  /** The system property with which a build repeats a run. */
  public static final String SEED_PROPERTY = "gcas.conformance.seed";

  private final Supplier<GcasProvider> provider;
  private final long seed;
  private final boolean full;
  private final Duration timeLimit;

  /** The threads of a hung trial cannot be stopped, and would distort every later trial. */
  private volatile boolean hung;

  public Suite(Supplier<GcasProvider> provider, long seed, boolean full, Duration timeLimit) {
    this.provider = provider;
    this.seed = seed;
    this.full = full;
    this.timeLimit = timeLimit;
  }

  /** Returns a test for each trial. The cause of a test's failure is what its trial threw. */
  public Stream<DynamicTest> tests(List<Trial> trials, Consumer<String> notes) {
    return trials.stream()
        .map(
            trial ->
                DynamicTest.dynamicTest(
                    "rule " + trial.rule().id() + ": " + trial.name(), () -> test(trial, notes)));
  }

  private void test(Trial trial, Consumer<String> notes) {
    if (hung) {
      throw new Skip(Verdict.DID_NOT_RUN, "an earlier test hung");
    }
    try {
      runWithinLimit(trial, notes);
    } catch (Skip skip) {
      throw skip;
    } catch (Throwable thrown) {
      Rule rule = trial.rule();
      throw new AssertionError(
          "Rule %s is broken (%s).\n%s: %s\nRepeat with -D%s=%s"
              .formatted(
                  rule.id(),
                  rule.title(),
                  trial.name(),
                  Stacks.describe(thrown),
                  SEED_PROPERTY,
                  seed),
          thrown);
    }
  }

  private void runWithinLimit(Trial trial, Consumer<String> notes) throws InterruptedException {
    Set<Thread> bystanders = Thread.getAllStackTraces().keySet();
    Task<?> task =
        Task.call(
            "trial",
            () -> {
              trial.body().run(new Context(provider.get(), seed, full, notes));
              return null;
            });
    if (!task.endsWithin(timeLimit)) {
      hung = true;
      StringBuilder seen = new StringBuilder("hung: no result in " + timeLimit.toSeconds() + " s");
      Thread.getAllStackTraces().entrySet().stream()
          .filter(thread -> !bystanders.contains(thread.getKey()))
          .limit(8)
          .forEach(
              thread ->
                  seen.append("\nthread ")
                      .append(thread.getKey().getName())
                      .append(Stacks.top(thread.getValue())));
      throw new AssertionError(seen.toString());
    }
    task.join();
  }
}
