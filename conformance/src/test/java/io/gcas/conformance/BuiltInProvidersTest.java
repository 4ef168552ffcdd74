package io.gcas.conformance;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import io.gcas.testing.OnSupportedPlatform;
import org.junit.jupiter.api.Test;

/**
 * The three built-in providers, through the class that an author extends. This runs the contract
 * and one race. The gate runs every layer on all three, through the kit's command.
 */
class BuiltInProvidersTest {
  @Test
  void varHandleKeepsTheContract() {
    JUnitRun.of(OnVarHandle.class, "contract").assertPassed();
  }

  @Test
  void varHandleSurvivesARace() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "a race needs two processors");
    JUnitRun.of(OnVarHandle.class, "racing").assertPassed();
  }

  @Test
  @OnSupportedPlatform
  void offHeapKeepsTheContract() {
    JUnitRun.of(OnOffHeap.class, "contract").assertPassed();
  }

  @Test
  void lockingKeepsTheContract() {
    JUnitRun.of(OnLocking.class, "contract").assertPassed();
  }

  static final class OnVarHandle extends ProviderConformance {
    @Override
    protected GcasProvider createProvider() {
      return GcasProviders.named("varhandle");
    }
  }

  static final class OnOffHeap extends ProviderConformance {
    @Override
    protected GcasProvider createProvider() {
      return GcasProviders.named("offheap");
    }
  }

  static final class OnLocking extends ProviderConformance {
    @Override
    protected GcasProvider createProvider() {
      return GcasProviders.named("locking");
    }
  }
}
