package io.gcas.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Optional;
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

  @Test
  void theDefaultProviderProbesTheMachineOnce(@TempDir Path folder)
      throws IOException, ReflectiveOperationException {
    try (URLClassLoader services = Stubs.install(folder, Counting.class);
        URLClassLoader copy =
            new URLClassLoader(
                new URL[] {services.getURLs()[0], home(GcasProviders.class), home(Program.class)},
                ClassLoader.getPlatformClassLoader())) {
      Object program = copy.loadClass(Program.class.getName()).getConstructor().newInstance();
      assertThat(((IntSupplier) program).getAsInt()).isEqualTo(1);
    }
  }

  private static URL home(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
