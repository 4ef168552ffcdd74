package io.gcas.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Providers that can be discovered but make no cells, and the means to install them. */
final class Stubs {
  private Stubs() {}

  /** Returns a loader of the folder, with a service file that lists these classes in order. */
  static URLClassLoader install(Path folder, Class<?>... providers) throws IOException {
    return install(folder, Arrays.stream(providers).map(Class::getName).toList());
  }

  static URLClassLoader install(Path folder, List<String> classNames) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.write(services.resolve(GcasProvider.class.getName()), classNames, UTF_8);
    return new URLClassLoader(new URL[] {folder.toUri().toURL()}, Stubs.class.getClassLoader());
  }

  abstract static class Stub implements GcasProvider {
    private final String name;
    private final int priority;

    Stub(String name, int priority) {
      this.name = name;
      this.priority = priority;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public int priority() {
      return priority;
    }

    @Override
    public <T> Gcas<T> newCell(T initial) {
      throw new UnsupportedOperationException();
    }

    @Override
    public <T> KeyedGcas<T> newKeyedCell(long key, T payload) {
      throw new UnsupportedOperationException();
    }

    @Override
    public PairGcas newPairCell(long first, long second) {
      throw new UnsupportedOperationException();
    }
  }

  public static final class Low extends Stub {
    public Low() {
      super("low", Integer.MIN_VALUE);
    }
  }

  public static final class High extends Stub {
    public High() {
      super("high", 1);
    }
  }

  public static final class Rival extends Stub {
    public Rival() {
      super("rival", 1);
    }
  }

  public static final class Top extends Stub {
    public Top() {
      super("top", Integer.MAX_VALUE);
    }
  }

  public static final class Namesake extends Stub {
    public Namesake() {
      super("high", 0);
    }
  }

  public static final class Unavailable extends Stub {
    static int probes;

    public Unavailable() {
      super("exotic", 1);
    }

    @Override
    public Optional<String> unavailableReason() {
      probes++;
      return Optional.of("needs another processor");
    }
  }
}
