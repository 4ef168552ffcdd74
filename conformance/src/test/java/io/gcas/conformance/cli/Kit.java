package io.gcas.conformance.cli;

import io.gcas.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** A copy of the packaged kit, away from the checkout, in a folder whose name has spaces. */
record Kit(Path home, Path workingDirectory) {
  static Kit copyInto(Path folder) throws IOException {
    Path packaged = Path.of(System.getProperty("kit.folder"));
    Path home = folder.resolve("the kit's home");
    try (Stream<Path> files = Files.walk(packaged)) {
      for (Path file : files.toList()) {
        Files.copy(
            file, home.resolve(packaged.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
    return new Kit(home, Files.createDirectory(folder.resolve("my work")));
  }

  /** Describes a run on the JDK that runs the tests. */
  ProcessBuilder command(String... arguments) {
    ProcessBuilder command = new ProcessBuilder(home.resolve("gcas").toString());
    command.command().addAll(List.of(arguments));
    command.environment().remove("JAVA_TOOL_OPTIONS"); // a JVM announces it, and lines are counted
    command.environment().put("GCAS_JAVA_HOME", System.getProperty("java.home"));
    return command.directory(workingDirectory.toFile());
  }

  Child.Result run(String... arguments) {
    return Child.run(command(arguments));
  }

  String report(String file) throws IOException {
    return Files.readString(workingDirectory.resolve("gcas-report").resolve(file));
  }
}
