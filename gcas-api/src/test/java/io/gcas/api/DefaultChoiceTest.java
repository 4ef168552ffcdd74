package io.gcas.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every new object asks for the default, so that choice is kept. */
class DefaultChoiceTest {
  /** A provider that counts how often it is asked to probe the machine. */
  public static final class Counting extends Stubs.Stub {
    private int probes;

    public Counting() {
      super("counting", 0);
    }

    @Override
    public Optional<String> unavailableReason() {
      probes++;
      return Optional.empty();
    }
  }

  /** Runs in a copy of the library whose own loader sees that provider. */
  public static final class Program implements IntSupplier {
    @Override
    public int getAsInt() {
      GcasProviders.getDefault();
      GcasProviders.getDefault();
      return ((Counting) GcasProviders.getDefault()).probes;
    }
  }

  /** Asks for a provider that cannot load, once the library has settled on that. */
  public static final class LateQuestion implements IntSupplier {
    @Override
    public int getAsInt() {
      GcasProviders.available();
      GcasProviders.available();
      return GcasProviders.named("absent").priority();
    }
  }

  @TempDir Path folder;

  @Test
  void theDefaultProviderProbesTheMachineOnce() throws Exception {
    assertThat(run(Program.class, Counting.class.getName())).isEqualTo(1);
  }

  @Test
  void aFailureIsTheCauseEvenAfterTheSearchHasBeenKept() {
    assertThatIllegalStateException()
        .isThrownBy(() -> run(LateQuestion.class, "Absent"))
        .withCauseInstanceOf(ServiceConfigurationError.class);
  }

  private int run(Class<? extends IntSupplier> program, String provider)
      throws IOException, ReflectiveOperationException {
    try (URLClassLoader services = Stubs.install(folder, List.of(provider));
        URLClassLoader copy =
            new URLClassLoader(
                new URL[] {services.getURLs()[0], home(GcasProviders.class), home(program)},
                ClassLoader.getPlatformClassLoader())) {
      Object instance = copy.loadClass(program.getName()).getConstructor().newInstance();
      return ((IntSupplier) instance).getAsInt();
    }
  }

  private static URL home(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
