package io.gcas.conformance.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManualTest {
  private final Manual manual = new Manual(Child.ROOT);

  @Test
  void everyJavaSampleIsAnExcerptOfCodeThatRuns() throws IOException {
    assertThat(manual.pages()).flatMap(Page::blocks).anyMatch(b -> b.language().equals("java"));
    assertThat(manual.sampleProblems()).isEmpty();
  }

  @Test
  void everyRelativeLinkAndAnchorResolves() throws IOException {
    assertThat(manual.pages()).flatMap(Page::links).isNotEmpty();
    assertThat(manual.linkProblems()).isEmpty();
  }

  /** The checks above, on a manual with known faults. */
  @Nested
  class OnAMadeUpCheckout {
    private static final String CODE = "  if (a) {\n    b();\n  }\n  c();\n";

    @TempDir Path root;

    @BeforeEach
    void writeCheckout() throws IOException {
      write("m/src/test/java/LiveTest.java", CODE + "new Used(); build(\"src/it/demo\");");
      write("m/src/test/java/OffTest.java", "@Disabled\n" + CODE);
      write("m/src/test/java/Used.java", CODE);
      write("m/src/test/java/Unused.java", CODE);
      write("m/src/it/demo/Demo.java", CODE);
      write("m/src/it/forgotten/Demo.java", CODE);
      write("docs/other.md", "# The `gcas.provider` key\n## Twice\n## Twice\n```\n# code\n```\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"test/java/LiveTest", "test/java/Used", "it/demo/Demo"})
    void anExcerptPassesAtAnyIndentation(String file) throws IOException {
      writeSample(file, "if (a) {\n  b();\n}");
      assertThat(new Manual(root).sampleProblems()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
      "test/java/LiveTest, d();, not an excerpt",
      "test/java/LiveTest, c(, not an excerpt",
      "test/java/LiveTest, if (a) {|b();|}, not an excerpt",
      "test/java/LiveTest, if (a) {|}, not an excerpt",
      "test/java/LiveTest, '', not an excerpt",
      "test/java/Gone, c();, there is no file",
      "test/java/Unused, c();, no test runs",
      "test/java/OffTest, c();, no test runs",
      "it/forgotten/Demo, c();, no test runs"
    })
    void aFaultySampleIsReported(String file, String code, String problem) throws IOException {
      writeSample(file, code.replace('|', '\n'));
      assertThat(new Manual(root).sampleProblems()).singleElement().asString().contains(problem);
    }

    @Test
    void aJavaBlockWithoutAMarkerIsReported() throws IOException {
      write("README.md", "```sh\nls\n```\n\n  ```java\n  c();\n  ```\n");
      assertThat(new Manual(root).sampleProblems())
          .singleElement()
          .asString()
          .startsWith("README.md:5: put <!-- sample:");
    }

    @Test
    void onlyBrokenLinksAreReported() throws IOException {
      write(
          "README.md",
          """
          # Top
          [a](#top) [b](docs/other.md#the-gcasprovider-key) [c](docs/other.md#twice-1) [d](m/src)
          [e](https://example.com/x) `[f](code)` [g](docs/gone.md) [h](docs/other.md#code)

          [i]: #bottom
          """);
      assertThat(new Manual(root).linkProblems())
          .containsExactly(
              "README.md: broken link docs/gone.md",
              "README.md: broken link docs/other.md#code",
              "README.md: broken link #bottom");
    }

    private void writeSample(String file, String code) throws IOException {
      write("README.md", "<!-- sample: m/src/" + file + ".java -->\n```java\n" + code + "\n```\n");
    }

    private void write(String name, String text) throws IOException {
      Files.createDirectories(root.resolve(name).getParent());
      Files.writeString(root.resolve(name), text);
    }
  }
}
