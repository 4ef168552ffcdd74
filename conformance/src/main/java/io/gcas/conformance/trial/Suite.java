package io.gcas.conformance.trial;

import io.gcas.api.GcasProvider;
import io.gcas.conformance.fork.Patience;
import io.gcas.conformance.spec.Accident;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.spec.Verdict;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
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

  /** Null until something has happened that would distort every later trial. */
  private volatile String spoiled;

  public Suite(Supplier<GcasProvider> provider, long seed, boolean full, Duration timeLimit) {
    this.provider = provider;
    this.seed = seed;
    this.full = full;
    this.timeLimit = Patience.stretch(timeLimit);
  }

  /** Returns a test for each trial. The cause of a test's failure is what its trial threw. */
  public Stream<DynamicTest> tests(List<Trial> trials, Consumer<String> notes) {
    return trials.stream()
        .map(
            trial ->
                DynamicTest.dynamicTest(
                    "rule " + trial.rule().id() + ": " + trial.name(), () -> test(trial, notes)));
  }

  /** Runs one trial. It ends in {@link Skip}, or in an AssertionError caused by what it threw. */
  public void test(Trial trial, Consumer<String> notes) {
    if (spoiled != null) {
      throw new Skip(Verdict.DID_NOT_RUN, spoiled);
    }
    try {
      runWithinLimit(trial, notes);
    } catch (Skip skip) {
      throw skip;
    } catch (Throwable thrown) {
      Rule rule = trial.rule();
      String seen = Stacks.describe(thrown);
      Optional<Accident> accident = Accident.in(seen);
      if (accident.isPresent()) {
        spoiled = "an earlier test " + accident.get().label(); // Its threads cannot be stopped.
      } else if (trial.spoils()) {
        spoiled = "the fault under rule " + rule.id() + " would make any test fail";
      }
      String heading =
          accident
              .map(kind -> "The provider " + kind.label() + ".")
              .orElse("Rule " + rule.id() + " is broken (" + rule.title() + ").");
      throw new AssertionError(
          "%s\n%s: %s\nRepeat with -D%s=%s"
              .formatted(heading, trial.name(), seen, SEED_PROPERTY, seed),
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
      StringBuilder seen = new StringBuilder("no result in " + timeLimit.toSeconds() + " s");
      Thread.getAllStackTraces().entrySet().stream()
          .filter(thread -> !bystanders.contains(thread.getKey()))
          .limit(8)
          .forEach(
              thread ->
                  seen.append("\nthread ")
                      .append(thread.getKey().getName())
                      .append(Stacks.top(thread.getValue())));
      throw new AssertionError(Accident.HUNG.detail(seen.toString()));
    }
    task.join();
  }
}
