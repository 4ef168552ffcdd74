package io.gcas.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a program in a child process, for tests of whatever depends on how a JVM is started. */
public final class Child {
  /** Only a hang reaches this. */
  private static final long LIMIT_MINUTES = 5;

  /** The root of the checkout. Tests run in their module's folder. */
  public static final Path ROOT = Path.of("").toAbsolutePath().getParent();

  /** The exit status, and standard output and error as one text. */
  public record Result(int status, String output) {
    /** Asserts that the program exited with 0, and returns its output. */
    public String succeeded() {
      assertThat(status).as("exit status after:%n%s", output).isZero();
      return output;
    }
  }

  private Child() {}

  /** Returns a program of the JDK that runs the tests, such as {@code java} or {@code jlink}. */
  public static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  /** Describes a JVM that runs a test class's {@code main} on the tests' class path. */
  public static ProcessBuilder java(List<String> flags, Class<?> main, String... arguments) {
    List<String> command = new ArrayList<>(List.of(tool("java")));
    command.addAll(flags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  /** Runs a process to its end. */
  public static Result run(ProcessBuilder builder) {
    try {
      Path log = Files.createTempFile("gcas-child", ".log");
      Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
      try {
        boolean ended = process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES);
        String output = Files.readString(log);
        assertThat(ended).as("%s ended; it printed:%n%s", builder.command(), output).isTrue();
        return new Result(process.exitValue(), output);
      } finally {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        Files.delete(log);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
