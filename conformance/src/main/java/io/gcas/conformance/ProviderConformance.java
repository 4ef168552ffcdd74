package io.gcas.conformance;

import io.gcas.api.GcasProvider;
import io.gcas.conformance.check.Layer;
import io.gcas.conformance.harness.Outcome;
import io.gcas.conformance.harness.Status;
import io.gcas.conformance.harness.TestCase;
import io.gcas.conformance.harness.TestRunner;
import io.gcas.conformance.harness.Verdict;
import io.gcas.conformance.model.Kind;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.TestReporter;
import org.opentest4j.TestAbortedException;

/**
 * The conformance tests, for a provider's own build. Extend this class and implement {@link
 * #createProvider}.
 *
 * <p>It runs the tests of {@code gcas check}, except for the stepping, freezing and jcstress
 * layers, which need JVMs of their own. Those find false claims of progress and missing fences, and
 * only the command sees leaks from {@code malloc}. So run the command too before a release.
 *
 * <p>Each test is named after its rule in the specification, and fails if it takes more than 30
 * seconds, times the system property {@code gcas.conformance.slowdown}. A test of a progress
 * guarantee that the provider does not declare is aborted, and one that should run and cannot
 * fails. A failure gives its seed; the system property {@code gcas.conformance.seed} repeats the
 * same choices.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
public abstract class ProviderConformance {
  private static final String SEED_PROPERTY = "gcas.conformance.seed";

  private final long seed = seed();

  @SuppressWarnings("this-escape") // The runner asks for a provider only when a test runs.
  private final TestRunner runner =
      new TestRunner(
          this::createProvider, Set.of(Kind.values()), seed, false, Duration.ofSeconds(30));

  /** Constructor for subclasses. */
  protected ProviderConformance() {}

  /**
   * Supplies the provider to test. This is called once for each test, on any thread.
   *
   * @return a new provider, or the same one each time
   */
  protected abstract GcasProvider createProvider();

  @TestFactory
  @Order(1)
  final Stream<DynamicTest> contract(TestReporter reporter) {
    return tests(Layer.CONTRACT, reporter);
  }

  @TestFactory
  @Order(2)
  final Stream<DynamicTest> racing(TestReporter reporter) {
    return tests(Layer.RACING, reporter);
  }

  @TestFactory
  @Order(3)
  final Stream<DynamicTest> progress(TestReporter reporter) {
    return tests(Layer.PROGRESS, reporter);
  }

  @TestFactory
  @Order(4)
  final Stream<DynamicTest> scale(TestReporter reporter) {
    return tests(Layer.SCALE, reporter);
  }

  private Stream<DynamicTest> tests(Layer layer, TestReporter reporter) {
    return DynamicTest.stream(
        layer.tests(false).stream(),
        test -> "rule " + test.rule().id() + ": " + test.name(),
        test -> run(test, reporter));
  }

  private void run(TestCase test, TestReporter reporter) throws InterruptedException {
    AtomicReference<Throwable> cause = new AtomicReference<>();
    Outcome outcome = runner.run(test, cause::set);
    if (outcome.status().verdict == Verdict.FAILED) {
      String heading =
          outcome.status().isError()
              ? "The provider " + outcome.label()
              : "Rule " + test.rule().id() + " is broken (" + test.rule().title() + ")";
      throw new AssertionError(
          "%s.\n%s: %s\nRepeat with -D%s=%s"
              .formatted(heading, test.name(), outcome.text(), SEED_PROPERTY, seed),
          cause.get());
    } else if (outcome.status() == Status.DID_NOT_RUN) {
      throw new AssertionError(test.name() + " could not run: " + outcome.text(), cause.get());
    } else if (outcome.status().verdict != Verdict.PASSED) {
      throw new TestAbortedException(outcome.text());
    } else if (!outcome.text().isEmpty()) {
      reporter.publishEntry(outcome.text());
    }
  }

  private static long seed() {
    String seed = System.getProperty(SEED_PROPERTY);
    try {
      return seed == null ? ThreadLocalRandom.current().nextLong() : Long.parseLong(seed);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          SEED_PROPERTY + " is \"" + seed + "\". Give a whole number, or leave it unset.", e);
    }
  }
}
