package io.gcas.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.gcas.api.Stubs.High;
import io.gcas.api.Stubs.Low;
import io.gcas.api.Stubs.Stub;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A broken provider hides no other, and asking for it gives its cause. */
class BrokenProviderTest {
  @TempDir Path folder;

  @BeforeEach
  void writeClassesThatCannotLoad() throws IOException {
    writeClass("Orphan", "MissingBase", Runtime.version().feature());
    writeClass("Future", "java/lang/Object", Runtime.version().feature() + 1);
  }

  static List<Arguments> faults() {
    return List.of(
        arguments("Absent", "Provider Absent not found"),
        arguments("Orphan", "NoClassDefFoundError: MissingBase"),
        arguments("Future", "compiled by a more recent version"),
        arguments(Stubs.class.getName(), "not a subtype"),
        arguments(NeedsAnArgument.class.getName(), "no-arg constructor"),
        arguments(ThrowsInConstructor.class.getName(), "no licence file"),
        arguments(ThrowsInInitializer.class.getName(), "For input string: \"sixteen\""),
        arguments(Nameless.class.getName(), "name() is null or blank"),
        arguments(ThrowsInPriority.class.getName(), "priority is not written yet"),
        arguments(ThrowsInProbe.class.getName(), "probe is not written yet"),
        arguments(NullProbe.class.getName(), "unavailableReason() is null"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void listedFirst(String className, String cause) throws IOException {
    ClassLoader loader = Stubs.install(folder, List.of(className, Low.class.getName()));
    assertThatIllegalStateException()
        .isThrownBy(() -> GcasProviders.named("broken", loader))
        .withMessageContainingAll(cause, "\"low\"");
    assertThat(GcasProviders.available(loader)).singleElement().isInstanceOf(Low.class);
    assertThat(GcasProviders.named("low", loader)).isInstanceOf(Low.class);
  }

  @Test
  void ofSeveralFailuresTheCauseIsTheOneAskedFor() throws IOException {
    ClassLoader loader = Stubs.install(folder, List.of("Absent", "Future", "Orphan"));
    assertThatIllegalStateException()
        .isThrownBy(() -> GcasProviders.named("future", loader))
        .withMessageContainingAll("Absent", "MissingBase")
        .withCauseInstanceOf(UnsupportedClassVersionError.class);
  }

  @Test
  void aConstructorThatSearchesAgainIsToldNotTo() throws IOException {
    ClassLoader loader = Stubs.install(folder, EagerWrapper.class, Low.class);
    EagerWrapper.loader = loader;
    assertThatIllegalStateException()
        .isThrownBy(() -> GcasProviders.named("wrapper", loader))
        .withMessageContaining("on first use, not in its constructor");
    assertThat(GcasProviders.available(loader)).singleElement().isInstanceOf(Low.class);
  }

  @Test
  void aLoaderThatAlwaysFailsEndsTheSearch() {
    ClassLoader loader =
        new ClassLoader() {
          @Override
          public Enumeration<URL> getResources(String name) throws IOException {
            throw new IOException("the disk is gone");
          }
        };
    assertThatIllegalStateException()
        .isThrownBy(() -> GcasProviders.named("low", loader))
        .withMessageContaining("the disk is gone");
  }

  @Test
  void aMalformedFileIsNamedAndHidesNoOtherFile() throws IOException {
    URL bad = Stubs.install(folder.resolve("bad"), List.of("not a class")).getURLs()[0];
    URL good = Stubs.install(folder.resolve("good"), High.class, Low.class).getURLs()[0];
    try (var loader = new URLClassLoader(new URL[] {bad, good}, Stubs.class.getClassLoader())) {
      assertThat(GcasProviders.available(loader))
          .extracting(GcasProvider::name)
          .containsExactly("high", "low");
      assertThatIllegalStateException()
          .isThrownBy(() -> GcasProviders.named("other", loader))
          .withMessageContaining("bad/META-INF/services/io.gcas.api.GcasProvider:1:");
    }
  }

  @Test
  void aFallBackWarnsOnce() throws IOException {
    ClassLoader loader = Stubs.install(folder, ThrowsInConstructor.class, LastResort.class);
    List<LogRecord> warnings = new ArrayList<>();
    Logger logger = Logger.getLogger("io.gcas");
    logger.setFilter(warning -> !warnings.add(warning));
    try {
      assertThat(GcasProviders.getDefault(loader)).isInstanceOf(LastResort.class);
      assertThat(GcasProviders.getDefault(loader)).isInstanceOf(LastResort.class);
    } finally {
      logger.setFilter(null);
    }
    assertThat(warnings)
        .singleElement()
        .extracting(LogRecord::getMessage)
        .asString()
        .contains("last resort", "no licence file", "-Dgcas.provider");
  }

  /** Writes an empty class. The class-file API would keep this test from running on JDK 21. */
  private void writeClass(String name, String superclass, int release) throws IOException {
    try (var out = new DataOutputStream(Files.newOutputStream(folder.resolve(name + ".class")))) {
      out.writeInt(0xCAFEBABE);
      out.writeInt(44 + release);
      out.writeShort(5); // Constants 1 and 3 are the two names, and 2 and 4 their classes.
      for (int index : new int[] {1, 3}) {
        out.writeByte(1);
        out.writeUTF(index == 1 ? name : superclass);
        out.writeByte(7);
        out.writeShort(index);
      }
      for (int item : new int[] {Modifier.PUBLIC, 2, 4, 0, 0, 0, 0}) {
        out.writeShort(item);
      }
    }
  }

  public static final class LastResort extends Stub {
    public LastResort() {
      super("last resort", -1);
    }
  }

  public static final class NeedsAnArgument extends Stub {
    public NeedsAnArgument(int priority) {
      super("broken", priority);
    }
  }

  public static final class ThrowsInConstructor extends Stub {
    public ThrowsInConstructor() {
      super("broken", 0);
      throw new IllegalArgumentException("no licence file");
    }
  }

  public static final class ThrowsInInitializer extends Stub {
    private static final int PRIORITY = Integer.parseInt("sixteen");

    public ThrowsInInitializer() {
      super("broken", PRIORITY);
    }
  }

  public static final class Nameless extends Stub {
    public Nameless() {
      super(" ", 0);
    }
  }

  public static final class ThrowsInPriority extends Stub {
    public ThrowsInPriority() {
      super("broken", 0);
    }

    @Override
    public int priority() {
      throw new AssertionError("priority is not written yet");
    }
  }

  public static final class ThrowsInProbe extends Stub {
    public ThrowsInProbe() {
      super("broken", 0);
    }

    @Override
    public Optional<String> unavailableReason() {
      throw new AssertionError("probe is not written yet");
    }
  }

  public static final class NullProbe extends Stub {
    public NullProbe() {
      super("broken", 0);
    }

    @Override
    @SuppressWarnings("NullOptional")
    public Optional<String> unavailableReason() {
      return null;
    }
  }

  public static final class EagerWrapper extends Stub {
    static ClassLoader loader;

    public EagerWrapper() {
      super("wrapper", GcasProviders.named("low", loader).priority() + 1);
    }
  }
}
