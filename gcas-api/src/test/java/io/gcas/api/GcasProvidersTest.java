package io.gcas.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import io.gcas.api.Stubs.High;
import io.gcas.api.Stubs.Low;
import io.gcas.api.Stubs.Namesake;
import io.gcas.api.Stubs.Rival;
import io.gcas.api.Stubs.Top;
import io.gcas.api.Stubs.Unavailable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How one provider is chosen among several, and what is said when none can be. */
class GcasProvidersTest {
  private static final String PROPERTY = "gcas.provider";

  @TempDir Path folder;

  @BeforeEach
  @AfterEach
  void clearTheChoice() {
    System.clearProperty(PROPERTY);
  }

  @Test
  void theHighestPriorityWinsWhateverTheOrder() throws IOException {
    ClassLoader loader = Stubs.install(folder, Low.class, Top.class, High.class);
    assertThat(GcasProviders.getDefault(loader)).isInstanceOf(Top.class);
    assertThat(GcasProviders.available(loader))
        .isUnmodifiable()
        .extracting(GcasProvider::name)
        .containsExactly("top", "high", "low");
  }

  @Test
  void thePropertyOverridesPriorityUnlessBlank() throws IOException {
    ClassLoader loader = Stubs.install(folder, Low.class, High.class);
    System.setProperty(PROPERTY, "low");
    assertThat(GcasProviders.getDefault(loader)).isInstanceOf(Low.class);
    assertThat(GcasProviders.named("high", loader)).isInstanceOf(High.class);
    System.setProperty(PROPERTY, " ");
    assertThat(GcasProviders.getDefault(loader)).isInstanceOf(High.class);
  }

  @Test
  void withNoProviderTheMessageSaysWhatToAdd() {
    assertThat(GcasProviders.available()).isEmpty();
    assertThat(GcasProviders.available(ModuleLayer.boot())).isEmpty();
    assertThatIllegalStateException()
        .isThrownBy(GcasProviders::getDefault)
        .withMessageContainingAll(
            "No GCAS provider is available",
            "Found: nothing",
            "io.gcas:gcas-varhandle",
            "io.gcas:gcas-offheap",
            "io.gcas:gcas-locking-reference",
            "META-INF/services/io.gcas.api.GcasProvider must be merged",
            "--add-modules");
  }

  @Test
  void anUnknownNameIsAnErrorThatListsWhatWasFound() throws IOException {
    ClassLoader loader = Stubs.install(folder, Low.class, Unavailable.class);
    System.setProperty(PROPERTY, "typo");
    assertThatIllegalStateException()
        .isThrownBy(() -> GcasProviders.getDefault(loader))
        .withMessageContainingAll(
            "named \"typo\"",
            "\"low\" (" + Low.class.getName(),
            "unavailable: needs another processor",
            "Correct the name (or -Dgcas.provider)");
  }

  @Test
  void aTieAtTheTopIsAnErrorThatThePropertySettles() throws IOException {
    ClassLoader loader = Stubs.install(folder, Low.class, High.class, Rival.class);
    assertThatIllegalStateException()
        .isThrownBy(() -> GcasProviders.getDefault(loader))
        .withMessageContainingAll(
            "tie for the highest priority", "\"high\"", "\"rival\"", "-Dgcas.provider=NAME");
    System.setProperty(PROPERTY, "rival");
    assertThat(GcasProviders.getDefault(loader)).isInstanceOf(Rival.class);
  }

  @Test
  void aTieBelowTheTopDoesNotMatter() throws IOException {
    ClassLoader loader = Stubs.install(folder, High.class, Rival.class, Top.class);
    assertThat(GcasProviders.getDefault(loader)).isInstanceOf(Top.class);
  }

  @Test
  void anUnavailableProviderDoesNotTie() throws IOException {
    ClassLoader loader = Stubs.install(folder, Unavailable.class, High.class);
    assertThat(GcasProviders.getDefault(loader)).isInstanceOf(High.class);
  }

  @Test
  void twoProvidersOfOneNameAreAnErrorThatNamesBothClasses() throws IOException {
    ClassLoader loader = Stubs.install(folder, High.class, Namesake.class, Low.class);
    List<ThrowingCallable> calls =
        List.of(
            () -> GcasProviders.getDefault(loader),
            () -> GcasProviders.available(loader),
            () -> GcasProviders.named("high", loader));
    for (ThrowingCallable call : calls) {
      assertThatIllegalStateException()
          .isThrownBy(call)
          .withMessageContainingAll(
              "Two GCAS providers are named \"high\"",
              High.class.getName(),
              Namesake.class.getName(),
              "Remove one of them");
    }
    assertThat(GcasProviders.named("low", loader)).isInstanceOf(Low.class);
  }

  @Test
  void oneClassListedTwiceIsOneProvider() throws IOException {
    assertThat(GcasProviders.available(Stubs.install(folder, High.class, High.class))).hasSize(1);
  }

  @Test
  void anUnavailableProviderIsPassedOverButNeverReplacedWhenNamed() throws IOException {
    ClassLoader loader = Stubs.install(folder, Unavailable.class, Low.class);
    assertThat(GcasProviders.getDefault(loader)).isInstanceOf(Low.class);
    assertThat(GcasProviders.available(loader)).singleElement().isInstanceOf(Low.class);
    System.setProperty(PROPERTY, "exotic");
    assertThatIllegalStateException()
        .isThrownBy(() -> GcasProviders.getDefault(loader))
        .withMessageContaining("\"exotic\" is unavailable: needs another processor");
  }

  @Test
  void aProviderThatIsNotWantedDoesNotProbeTheMachine() throws IOException {
    ClassLoader loader = Stubs.install(folder, Unavailable.class, Top.class, Low.class);
    int before = Unavailable.probes;
    assertThat(GcasProviders.getDefault(loader)).isInstanceOf(Top.class);
    assertThat(GcasProviders.named("low", loader)).isInstanceOf(Low.class);
    assertThat(Unavailable.probes).isEqualTo(before);
  }

  @Test
  void nullArgumentsAreNamed() {
    assertThatNullPointerException()
        .isThrownBy(() -> GcasProviders.named(null))
        .withMessage("name");
    assertThatNullPointerException()
        .isThrownBy(() -> GcasProviders.available((ClassLoader) null))
        .withMessage("loader");
    assertThatNullPointerException()
        .isThrownBy(() -> GcasProviders.available((ModuleLayer) null))
        .withMessage("layer");
  }
}
