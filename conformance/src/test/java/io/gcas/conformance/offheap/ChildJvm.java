package io.gcas.conformance.offheap;

import io.gcas.conformance.testing.Child;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Child JVMs that have native access. */
final class ChildJvm {
  static final String BASELINE = "-Dgcas.offheap.baseline=true";

  /** Skips a test where the off-heap provider does not claim to run. */
  @Retention(RetentionPolicy.RUNTIME)
  @EnabledOnOs(
      value = OS.LINUX,
      architectures = {"amd64", "aarch64"})
  @interface OnSupportedPlatform {}

  private ChildJvm() {}

  static ProcessBuilder of(List<String> flags, Class<?> main, String... arguments) {
    List<String> all = new ArrayList<>(flags);
    all.add("--enable-native-access=ALL-UNNAMED");
    return Child.java(all, main, arguments);
  }

  /** Runs a program that must succeed, and returns what it printed. */
  static String output(List<String> flags, Class<?> main, String... arguments) {
    return Child.run(of(flags, main, arguments)).succeeded();
  }
}
