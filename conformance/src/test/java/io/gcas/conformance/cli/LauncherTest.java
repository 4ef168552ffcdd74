package io.gcas.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.testing.Child;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code conformance/gcas} in a tiny checkout whose Maven is a script that keeps count. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs a POSIX shell")
class LauncherTest {
  private static final String MAVEN =
      """
      #!/bin/sh
      [ ! -f broken ] || { echo "cannot find symbol"; exit 1; }
      echo "$*" >>builds
      kit=conformance/target/gcas-kit
      mkdir -p $kit/lib && touch $kit/lib/gcas-conformance.jar
      printf '#!/bin/sh\\nprintf "[%%s]" "$PWD" "$@"; exit 7' >$kit/gcas && chmod +x $kit/gcas
      """;

  @TempDir Path folder;
  private Path checkout;
  private Path source;

  @BeforeEach
  void checkOut() throws IOException {
    checkout = folder.resolve("my checkout");
    Files.createDirectories(checkout.resolve("conformance/src/kit"));
    Files.createDirectories(checkout.resolve("docs"));
    for (String file :
        List.of(
            "pom.xml",
            "conformance/pom.xml",
            "conformance/gcas",
            "docs/specification.md",
            "conformance/src/kit/find-java.sh")) {
      Files.copy(Child.ROOT.resolve(file), checkout.resolve(file));
    }
    source =
        Files.createFile(
            Files.createDirectories(checkout.resolve("universal/src/main")).resolve("A.java"));
    assertThat(Files.writeString(folder.resolve("mvn"), MAVEN).toFile().setExecutable(true))
        .isTrue();
  }

  @Test
  void buildsOnceAndPassesOnDirectoryArgumentsAndStatus() throws IOException {
    assertThat(launch().output()).contains("building the kit");

    assertThat(launch())
        .isEqualTo(new Child.Result(7, "[" + folder.toRealPath() + "][--out][a b]"));
    assertThat(Files.readAllLines(checkout.resolve("builds")))
        .singleElement()
        .asString()
        .contains("package")
        .doesNotContain("install");
  }

  @Test
  void neverRunsAStaleKit() throws IOException {
    launch();
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));
    Files.createFile(checkout.resolve("broken"));

    Child.Result result = launch();

    assertThat(result.output()).contains("cannot find symbol", "gcas: the build failed");
    assertThat(result.status()).isEqualTo(3);
  }

  private Child.Result launch() {
    ProcessBuilder launcher =
        new ProcessBuilder(checkout.resolve("conformance/gcas").toString(), "--out", "a b");
    launcher.environment().put("PATH", folder + File.pathSeparator + System.getenv("PATH"));
    launcher.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return Child.run(launcher.directory(folder.toFile()));
  }
}
