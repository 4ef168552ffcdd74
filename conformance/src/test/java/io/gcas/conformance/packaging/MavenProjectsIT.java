package io.gcas.conformance.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.testing.Child;
import io.gcas.testing.Slow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

/** Uses what Maven has made of the projects in src/it, from their own POMs. */
@Slow
class MavenProjectsIT {
  private static final Path BUILT = Child.ROOT.resolve("conformance/target/it");
  private static final Path PROVIDER = BUILT.resolve("third-party-provider/target");

  @ParameterizedTest
  @ValueSource(strings = {"varhandle", "locking"})
  void theShadedJarHoldsEachProvider(String name) throws IOException {
    String jar = BUILT.resolve("consumer/target/tickets-1.jar").toString();
    Child.Result result = Jdk.CURRENT.run("java", List.of("-Dgcas.provider=" + name, "-jar", jar));

    ConsumerIT.assertDrew(result, "varhandle, locking", name);
  }

  @Test
  void theProvidersOwnBuildSkipsOnlyWhatItDoesNotDeclareOrItsJdkLacks() throws Exception {
    Path file =
        PROVIDER.resolve("surefire-reports/TEST-com.example.seqlock.SeqlockProviderTest.xml");
    Document report =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    XPath path = XPathFactory.newInstance().newXPath();

    assertThat(List.of("contract", "racing", "progress", "scale"))
        .allSatisfy(
            layer ->
                assertThat(
                        path.evaluate(
                            "//testcase[starts-with(@name, '"
                                + layer
                                + "') and not(skipped)]/@name",
                            report))
                    .isNotEmpty());
    String mayBeSkipped = "contains(., 'declares BLOCKING') or contains(., 'need JDK 21')";
    assertThat(path.evaluate("//skipped[not(" + mayBeSkipped + ")]", report)).isEmpty();
  }

  /** The project's own test has run the layers that need no JVM of their own. */
  @Test
  void theProvidersJarPassesTheCommand(@TempDir Path out) throws IOException {
    List<String> check =
        List.of(
            "-cp",
            System.getProperty("kit.folder") + "/lib/*",
            "io.gcas.conformance.cli.Main",
            "check",
            "--provider-path",
            PROVIDER.resolve("seqlock-provider-1.0.jar").toString(),
            "--rule",
            "2.2",
            "--out",
            out.toString());

    assertThat(Jdk.CURRENT.run("java", check).succeeded()).contains("seqlock");
  }
}
