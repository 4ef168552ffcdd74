package io.gcas.conformance.report;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** Where a run took place. */
public record Machine(String processor, int processors, String system, String jdk) {
  public static Machine current() {
    return new Machine(
        processorModel().orElse(System.getProperty("os.arch")),
        Runtime.getRuntime().availableProcessors(),
        properties("os.name", "os.version", "os.arch"),
        properties("java.vendor", "java.vm.name", "java.runtime.version"));
  }

  String describe() {
    return processors + (processors == 1 ? " core of " : " cores of ") + processor + ", " + system;
  }

  private static String properties(String... names) {
    return Arrays.stream(names).map(System::getProperty).collect(joining(" "));
  }

  private static Optional<String> processorModel() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst();
    } catch (IOException | UncheckedIOException notLinux) {
      return Optional.empty();
    }
  }
}
