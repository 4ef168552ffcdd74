package io.gcas.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.THROWABLE;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gcas.api.GcasProvider;
import io.gcas.conformance.examples.LibAtomicProvider;
import io.gcas.conformance.faulty.ValueFaults;
import io.gcas.conformance.fork.Discovery;
import io.gcas.testing.Child;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The kit finds the worked example in every form, and judges the guide's providers in a build. */
class ThirdPartyProviderTest {
  private static final Path EXAMPLE = Child.ROOT.resolve("conformance/src/it/third-party-provider");

  @TempDir static Path folder;

  @BeforeAll
  static void build() throws Exception {
    Path api =
        Path.of(GcasProvider.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path module = folder.resolve("module classes");
    Path resources = EXAMPLE.resolve("src/main/resources");
    compile(module, api);
    jar("modular only.jar", "-C", module, ".");
    jar("some jars/both.jar", "-C", module, ".", "-C", resources, ".");
    jar("plain.jar", "-C", module, "com", "-C", resources, ".");
    run("jar", "-x", "-f", folder.resolve("plain.jar"), "--dir", folder.resolve("plain classes"));
  }

  @ParameterizedTest
  @CsvSource({
    "modular only.jar, modular only.jar",
    "module classes, module classes",
    "plain.jar, plain.jar",
    "plain classes, plain classes",
    "some jars, some jars/both.jar"
  })
  void isFoundBesideTheBuiltInProviders(String path, String origin) throws Exception {
    Discovery found = Discovery.run(List.of(folder.resolve(path)), List.of());

    assertThat(found.loadFailures()).isEmpty();
    assertThat(found.providers())
        .extracting(provider -> provider.name())
        .containsExactly("seqlock", "varhandle", "offheap", "locking");
    assertThat(Path.of(found.providers().getFirst().origin()))
        .isEqualTo(folder.resolve(origin).toRealPath());
    assertThat(found.providers().getFirst().progress()).isNotEmpty();
  }

  @Test
  void theGuidesNativeProviderKeepsTheContract() {
    assumeTrue(new LibAtomicProvider().unavailableReason().isEmpty(), "libatomic is not installed");
    JUnitRun.of(OnLibAtomic.class, "contract").assertPassed();
  }

  static final class OnLibAtomic extends ProviderConformance {
    @Override
    protected GcasProvider createProvider() {
      return new LibAtomicProvider();
    }
  }

  /** Not a test of this build: nested classes run only when selected. */
  static final class Faulty extends ProviderConformance {
    @Override
    protected GcasProvider createProvider() {
      return new ValueFaults.SaturatingCounter();
    }
  }

  @Test
  void theJUnitClassNamesTheRuleAndTheSeedOfAFailure() {
    assertThat(JUnitRun.of(Faulty.class, "contract").failures)
        .singleElement(THROWABLE)
        .hasMessageContainingAll("Rule 5.1 is broken", "-Dgcas.conformance.seed=");
  }

  private static void compile(Path output, Path api) throws IOException {
    try (Stream<Path> files = Files.walk(EXAMPLE.resolve("src/main/java"))) {
      Stream<Object> options = Stream.of("--release", "17", "-proc:none", "-d", output, "-p", api);
      run("javac", Stream.concat(options, files.filter(Files::isRegularFile)).toArray());
    }
  }

  private static void jar(String name, Object... contents) throws IOException {
    Path jar = folder.resolve(name);
    Files.createDirectories(jar.getParent());
    run("jar", Stream.concat(Stream.of("-cf", jar), Stream.of(contents)).toArray());
  }

  private static void run(String tool, Object... args) {
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output, true);
    String[] words = Stream.of(args).map(Object::toString).toArray(String[]::new);
    int status = ToolProvider.findFirst(tool).orElseThrow().run(writer, writer, words);
    assertThat(status).as("%s: %s", tool, output).isZero();
  }
}
