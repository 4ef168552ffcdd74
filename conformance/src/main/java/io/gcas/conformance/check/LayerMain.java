package io.gcas.conformance.check;

import static java.util.stream.Collectors.toSet;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import io.gcas.api.GcasProvider;
import io.gcas.conformance.fork.Messages;
import io.gcas.conformance.fork.ProviderUnderTest;
import io.gcas.conformance.spec.Layer;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.spec.Verdict;
import io.gcas.conformance.trial.Skip;
import io.gcas.conformance.trial.Stacks;
import io.gcas.conformance.trial.Suite;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** The forked half of a check: runs one layer's tests under JUnit, in order, and reports each. */
final class LayerMain {
  enum Event {
    STARTED,
    /** Followed by the verdict and the detail. */
    FINISHED
  }

  // JUnit constructs this class, so what main has parsed reaches the instance through statics.
  private static Stream<DynamicTest> tests;
  private static volatile String note;

  static List<String> arguments(Layer layer, CheckOptions options) {
    List<String> args = new ArrayList<>();
    args.add(layer.name());
    args.add(Long.toString(options.seed()));
    args.add(Boolean.toString(options.full()));
    args.add(options.timeLimit().toString());
    options.rules().forEach(rule -> args.add(rule.name()));
    return args;
  }

  /** Takes what {@link #arguments} returns. */
  public static void main(String[] args) {
    Suite suite =
        new Suite(
            LayerMain::provider,
            Long.parseLong(args[1]),
            Boolean.parseBoolean(args[2]),
            Duration.parse(args[3]));
    Set<Rule> rules = Arrays.stream(args).skip(4).map(Rule::valueOf).collect(toSet());
    tests = suite.tests(Trials.of(Layer.valueOf(args[0]), rules), text -> note = text);
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(selectClass(LayerMain.class))
                .enableImplicitConfigurationParameters(false) // such as parallel execution
                .build(),
            new Reporter());
  }

  @TestFactory
  Stream<DynamicTest> layer() {
    return tests;
  }

  private static GcasProvider provider() {
    try {
      return ProviderUnderTest.get();
    } catch (IllegalStateException absent) {
      throw new Skip(Verdict.DID_NOT_RUN, absent.getMessage());
    }
  }

  private static final class Reporter implements TestExecutionListener {
    @Override
    public void executionStarted(TestIdentifier test) {
      if (test.isTest()) {
        note = "";
        Messages.send(Event.STARTED);
      }
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
      Throwable thrown = result.getThrowable().orElse(null);
      if (thrown != null && !(thrown instanceof Skip)) {
        thrown.printStackTrace(); // in full, for the log
      }
      if (!test.isTest()) {
        return;
      }
      if (thrown == null) {
        Messages.send(Event.FINISHED, Verdict.PASSED, note);
      } else if (thrown instanceof Skip skip) {
        Messages.send(Event.FINISHED, skip.verdict(), skip.getMessage());
      } else {
        Throwable seen = thrown.getCause() != null ? thrown.getCause() : thrown;
        Messages.send(Event.FINISHED, Verdict.FAILED, Stacks.describe(seen));
      }
    }
  }
}
