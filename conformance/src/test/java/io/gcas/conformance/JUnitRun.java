package io.gcas.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.TestReporter;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** One layer of a subclass of {@link ProviderConformance}, run as an author's build runs it. */
final class JUnitRun implements TestExecutionListener {
  final List<Throwable> failures = new ArrayList<>();
  private final List<String> skips = new ArrayList<>();
  private int passes;

  static JUnitRun of(Class<? extends ProviderConformance> tests, String layer) {
    JUnitRun run = new JUnitRun();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(selectMethod(tests, layer, TestReporter.class))
                .build(),
            run);
    return run;
  }

  /** Asserts that every test ran and passed. None may be skipped. */
  void assertPassed() {
    assertThat(failures).isEmpty();
    assertThat(skips).isEmpty();
    assertThat(passes).isPositive();
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    switch (result.getStatus()) {
      case SUCCESSFUL -> passes += test.isTest() ? 1 : 0;
      case ABORTED -> skips.add(test.getDisplayName() + ": " + result.getThrowable().orElseThrow());
      case FAILED -> failures.add(result.getThrowable().orElseThrow());
    }
  }
}
