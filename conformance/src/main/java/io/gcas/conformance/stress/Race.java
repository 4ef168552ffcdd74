package io.gcas.conformance.stress;

import static java.util.stream.Collectors.joining;

import io.gcas.conformance.spec.Accident;
import io.gcas.conformance.spec.Verdict;
import io.gcas.conformance.trial.Context;
import io.gcas.conformance.trial.Skip;
import io.gcas.conformance.trial.Trial;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.infra.Status;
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
 * <p>Its own {@link Launcher} takes half a minute for a test, which is too long for the quick
 * check.
 */
record Race(Class<?> test, int quickMillis) implements Trial.Body {
  private static final int FULL_MILLIS = 500;

  /** Actors that seldom run at the same time yield few samples. Such a run is repeated, longer. */
  private static final int ENOUGH_SAMPLES = 50_000;

  /** In a test that can tell, only the samples in which the actors did overlap count. */
  private static final int ENOUGH_OVERLAPS = 2_000;

  private static final int MAX_MILLIS = 1_000;

  @Override
  public void run(Context context) throws ReflectiveOperationException {
    TestInfo info = requireRunnable(test);
    int millis = Math.max(quickMillis, context.full() ? FULL_MILLIS : 0);
    long samples = 0;
    long enough = ENOUGH_SAMPLES;
    for (; samples < enough && millis <= MAX_MILLIS; millis *= 2) {
      TestResult result = sample(info, millis);
      grade(result);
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
      throw new Skip(
          Verdict.DID_NOT_RUN,
          "jcstress has no harness for " + name + "; rebuild the kit with annotation processing");
    }
    TestInfo info = TestList.getInfo(name);
    int processors = Runtime.getRuntime().availableProcessors();
    if (info.threads() > processors) {
      throw new Skip(
          Verdict.NOT_RUN_HERE,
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
    return result;
  }

  static void grade(TestResult result) {
    if (result.status() != Status.NORMAL) {
      String seen =
          Stream.concat(result.getMessages().stream(), result.getVmOut().stream())
              .limit(12)
              .collect(joining("\n", "jcstress reports " + result.status() + ": ", ""));
      throw new AssertionError(
          switch (result.status()) {
            case TIMEOUT_ERROR -> Accident.HUNG.detail(seen);
            case VM_ERROR -> Accident.CRASHED.detail(seen);
            default -> seen;
          });
    }
    TestGrading grading = result.grading();
    if (!grading.isPassed) {
      throw new AssertionError(
          grading.gradingResults.values().stream()
              .filter(outcome -> !TestGrading.passed(outcome.expect, outcome.count))
              .map(
                  outcome ->
                      String.format(
                          Locale.ROOT,
                          "%s: outcome (%s) in %,d of %,d samples",
                          outcome.description,
                          outcome.id,
                          outcome.count,
                          result.getTotalCount()))
              .collect(joining("\n")));
    }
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

    /** Actors meet after each stride. A short one keeps slow operations from drifting apart. */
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
