package io.gcas.conformance.fork;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A provider to examine, and what a JVM needs in order to run it.
 *
 * @param provider the provider's name
 * @param providerPath what to add to the kit's own class path: plain or modular jars, class
 *     folders, and folders of jars
 * @param jvmArgs flags for every JVM that runs the provider
 */
public record Subject(String provider, List<Path> providerPath, List<String> jvmArgs) {
  public Subject {
    providerPath = List.copyOf(providerPath);
    jvmArgs = List.copyOf(jvmArgs);
  }

  /** Makes a subject of a provider on the kit's own class path that needs no flags. */
  public Subject(String provider) {
    this(provider, List.of(), List.of());
  }

  /** Returns this subject with more flags. They go first, so that the user's own prevail. */
  public Subject withJvmArgs(List<String> defaults) {
    List<String> all = new ArrayList<>(defaults);
    all.addAll(jvmArgs);
    return new Subject(provider, providerPath, all);
  }
}
