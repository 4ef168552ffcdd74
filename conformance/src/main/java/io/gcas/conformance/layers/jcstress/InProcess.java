package io.gcas.conformance.layers.jcstress;

import static java.util.stream.Collectors.joining;
import static org.openjdk.jcstress.infra.Status.NORMAL;
import static org.openjdk.jcstress.infra.Status.TIMEOUT_ERROR;

import io.gcas.conformance.harness.Abort;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Deadline;
import io.gcas.conformance.harness.Status;
import io.gcas.conformance.harness.TestCase;
import io.gcas.conformance.model.Kind;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.infra.TestInfo;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.GradingResult;
import org.openjdk.jcstress.infra.grading.TestGrading;
import org.openjdk.jcstress.infra.runners.ForkedTestConfig;
import org.openjdk.jcstress.infra.runners.Runner;
import org.openjdk.jcstress.infra.runners.SpinLoopStyle;
import org.openjdk.jcstress.infra.runners.TestConfig;
import org.openjdk.jcstress.infra.runners.TestList;
import org.openjdk.jcstress.os.AffinityMode;
import org.openjdk.jcstress.os.NodeType;
import org.openjdk.jcstress.os.SchedulingClass;
import org.openjdk.jcstress.vm.CompileMode;

/**
 * Runs a jcstress test in this JVM, with the harness that jcstress generated and with its grading.
 *
 * <p>jcstress's own {@link Launcher} takes half a minute a test, too long for the quick check.
 */
record InProcess(Class<?> test) implements TestCase.Body {
  private static final int QUICK_MILLIS = 100;
  private static final int FULL_MILLIS = 500;

  /** The time for tearing tests on a pair: native loads tear only some ten times in 100 ms. */
  private static final int TEARING_PAIR_MILLIS = 400;

  /** The samples that a test needs. It is repeated, for longer each time, until it has them. */
  private static final int ENOUGH_SAMPLES = 50_000;

  /** The samples needed by a test that can tell when its actors overlapped. Only those count. */
  private static final int ENOUGH_OVERLAPS = 2_000;

  private static final int LONGEST_RUN_MILLIS = 800;

  /** The limit on repeating a test. Under a lock, the actors may not overlap for a second. */
  private static final Duration LIMIT = Duration.ofSeconds(3);

  @Override
  public void run(Context context) throws ReflectiveOperationException {
    TestInfo info = requireRunnable(test);
    boolean tearsAPair = context.kind() == Kind.PAIR && test.getEnclosingClass() == Tearing.class;
    int millis = context.isFull() ? FULL_MILLIS : tearsAPair ? TEARING_PAIR_MILLIS : QUICK_MILLIS;
    Deadline deadline = Deadline.limit(LIMIT);
    long samples = 0;
    long enough = ENOUGH_SAMPLES;
    for (;
        samples < enough && !deadline.hasPassed();
        millis = Math.min(2 * millis, LONGEST_RUN_MILLIS)) {
      TestResult result = sample(info, millis);
      grade(test, result);
      List<GradingResult> overlapping =
          result.grading().gradingResults.values().stream()
              .filter(outcome -> outcome.expect == Expect.ACCEPTABLE_INTERESTING)
              .toList();
      if (overlapping.isEmpty()) {
        samples += result.getTotalCount();
      } else {
        samples += overlapping.stream().mapToLong(outcome -> outcome.count).sum();
        enough = ENOUGH_OVERLAPS;
      }
    }
    context.note(samples >= enough, "%,d samples", samples);
  }

  static TestInfo requireRunnable(Class<?> test) {
    String name = test.getCanonicalName();
    if (TestList.class.getResource(TestList.LIST) == null || !TestList.tests().contains(name)) {
      throw new Abort(
          Status.DID_NOT_RUN,
          "jcstress has no harness for " + name + "; rebuild the kit with annotation processing");
    }
    TestInfo info = TestList.getInfo(name);
    int processors = Runtime.getRuntime().availableProcessors();
    if (info.threads() > processors) {
      throw new Abort(
          Status.NOT_RUN_HERE,
          "needs " + info.threads() + " processors, and this machine has " + processors);
    }
    return info;
  }

  private static TestResult sample(TestInfo info, int millis) throws ReflectiveOperationException {
    SchedulingClass anywhere =
        new SchedulingClass(AffinityMode.NONE, info.threads(), NodeType.PACKAGE);
    TestConfig config =
        new TestConfig(new Settings(millis), info, 0, List.of(), CompileMode.UNIFIED, anywhere);
    Runner<?> runner =
        Class.forName(info.generatedRunner())
            .asSubclass(Runner.class)
            .getConstructor(ForkedTestConfig.class)
            .newInstance(new ForkedTestConfig(config));
    TestResult result = runner.run();
    result.setConfig(config);
    // Try again, as jcstress takes a suspended process for hung. The kit's own limit ends a hang.
    return result.status() == TIMEOUT_ERROR ? sample(info, millis) : result;
  }

  /** Fails unless the test ended normally, and every outcome is allowed. */
  static void grade(Class<?> test, TestResult result) {
    if (result.status() != NORMAL) {
      String seen =
          Stream.concat(result.getMessages().stream(), result.getVmOut().stream())
              .limit(12)
              .collect(joining("\n", "jcstress reports " + result.status() + ": ", ""));
      switch (result.status()) {
        case TIMEOUT_ERROR -> throw new Abort(Status.HUNG, seen);
        case VM_ERROR -> throw new Abort(Status.CRASHED, seen);
        default -> throw new AssertionError(seen);
      }
    }
    if (!result.grading().isPassed) {
      throw new AssertionError(
          result.grading().gradingResults.values().stream()
              .filter(outcome -> !TestGrading.passed(outcome.expect, outcome.count))
              .map(outcome -> describe(test, outcome, result.getTotalCount()))
              .collect(joining("\n")));
    }
  }

  private static String describe(Class<?> test, GradingResult outcome, long samples) {
    Object[] results = outcome.id.split(", ", -1);
    String story = test.getAnnotation(InWords.class).value().formatted(results);
    return String.format(
        Locale.ROOT,
        "%s, in %,d of %,d samples. %s",
        outcome.description,
        outcome.count,
        samples,
        story);
  }

  /** Stands in for a parsed command line, since parsing one burns every processor for a second. */
  private static final class Settings extends Options {
    private final int millis;

    Settings(int millis) {
      super(new String[0]);
      this.millis = millis;
    }

    @Override
    public int getTime() {
      return millis;
    }

    @Override
    public int getIterations() {
      return 1;
    }

    /** Actors meet after this many samples. A short stride keeps them from drifting apart. */
    @Override
    public int getStrideSize() {
      return 16;
    }

    @Override
    public int getStrideCount() {
      return 16;
    }

    @Override
    public int getMaxFootprintMb() {
      return 64;
    }

    @Override
    public SpinLoopStyle getSpinStyle() {
      return SpinLoopStyle.THREAD_SPIN_WAIT;
    }
  }
}
