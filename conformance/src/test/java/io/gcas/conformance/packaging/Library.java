package io.gcas.conformance.packaging;

import io.gcas.testing.Child;
import java.nio.file.Path;

/** The five library modules, and the jars that this build made of them. */
public enum Library {
  API("gcas-api", "gcas-api", "io.gcas.api"),
  UNIVERSAL("universal", "gcas-universal", "io.gcas.universal"),
  VARHANDLE("gcas-varhandle", "gcas-varhandle", "io.gcas.varhandle"),
  OFFHEAP("gcas-offheap", "gcas-offheap", "io.gcas.offheap"),
  LOCKING("gcas-locking-reference", "gcas-locking-reference", "io.gcas.locking");

  private final String folder;
  private final String artifact;
  private final String module;

  Library(String folder, String artifact, String module) {
    this.folder = folder;
    this.artifact = artifact;
    this.module = module;
  }

  public String module() {
    return module;
  }

  public Path jar() {
    return jar("");
  }

  /** Returns an attached jar, given a suffix such as {@code -sources}. */
  Path jar(String suffix) {
    String name = artifact + "-" + System.getProperty("gcas.version") + suffix + ".jar";
    return Child.ROOT.resolve(folder).resolve("target").resolve(name);
  }

  Path sources() {
    return Child.ROOT.resolve(folder).resolve("src/main/java");
  }
}
