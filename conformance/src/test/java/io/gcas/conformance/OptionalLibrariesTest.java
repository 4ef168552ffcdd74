package io.gcas.conformance;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.GcasProvider;
import io.gcas.conformance.check.Layer;
import io.gcas.locking.LockingProvider;
import io.gcas.testing.Child;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

/** A provider's own build neither gets nor needs the libraries that only the command uses. */
public class OptionalLibrariesTest {
  /** Each library's artifact, and one of its classes. */
  public static final Map<String, String> LIBRARIES =
      Map.of(
          "gson", "com.google.gson.Gson",
          "picocli", "picocli.CommandLine",
          "jmustache", "com.samskivert.mustache.Mustache",
          "HdrHistogram", "org.HdrHistogram.Histogram");

  /** Not a test of this build: nested classes run only when selected. */
  static final class AuthorsTest extends ProviderConformance {
    @Override
    protected GcasProvider createProvider() {
      return new LockingProvider();
    }

    public static void main(String[] args) {
      for (String name : LIBRARIES.values()) {
        assertThat(ClassLoader.getSystemResource(name.replace('.', '/') + ".class")).isNull();
      }
      assertThat(Layer.values()).allSatisfy(layer -> assertThat(layer.tests(true)).isNotEmpty());
      JUnitRun.of(AuthorsTest.class, "contract").assertPassed();
    }
  }

  @Test
  void thePomMakesThemOptional() throws Exception {
    File file = Child.ROOT.resolve("conformance/pom.xml").toFile();
    Document pom = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file);

    for (String library : LIBRARIES.keySet()) {
      String optional = "/project/dependencies/*[artifactId='" + library + "']/optional";
      assertThat(XPathFactory.newInstance().newXPath().evaluate(optional, pom)).isEqualTo("true");
    }
  }

  @Test
  void providerConformanceRunsWithoutThem() {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !LIBRARIES.containsKey(artifact(entry)))
            .collect(joining(File.pathSeparator));

    Child.run(new ProcessBuilder(Child.tool("java"), "-cp", classPath, AuthorsTest.class.getName()))
        .succeeded();
  }

  private static String artifact(String entry) {
    return Path.of(entry).getFileName().toString().replaceAll("-\\d.*", "");
  }
}
