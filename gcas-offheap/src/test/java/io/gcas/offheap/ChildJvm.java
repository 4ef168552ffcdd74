package io.gcas.offheap;

import io.gcas.testing.Child;
import java.util.ArrayList;
import java.util.List;

/** Child JVMs that have native access. */
final class ChildJvm {
  static final String BASELINE = "-Dgcas.offheap.baseline=true";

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
