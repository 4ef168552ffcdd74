package io.gcas.conformance.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * What the tools that pour several jars into one do with service files. This imitates them for any
 * set of providers, and {@link MavenProjectsIT} runs the jar of Maven's own plugin.
 */
enum Shading {
  MERGE_SERVICES,
  KEEP_FIRST_SERVICE_FILE,
  DROP_SERVICES;

  /** Returns one executable jar of the application and these providers. */
  Path shade(Application application, List<Library> providers) throws IOException {
    Path shaded = Files.createTempDirectory(application.folder(), "shaded").resolve("all.jar");
    try (FileSystem output = FileSystems.newFileSystem(shaded, Map.of("create", true))) {
      append(
          output.getPath("META-INF/MANIFEST.MF"),
          ("Main-Class: " + Application.MAIN + "\n").getBytes(UTF_8));
      for (Path jar : application.jars(providers)) {
        pour(jar, output);
      }
    }
    return shaded;
  }

  private void pour(Path jar, FileSystem output) throws IOException {
    try (ZipFile input = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : input.stream().filter(entry -> !entry.isDirectory()).toList()) {
        Path target = output.getPath(entry.getName());
        if (keeps(entry.getName(), Files.exists(target))) {
          append(target, input.getInputStream(entry).readAllBytes());
        }
      }
    }
  }

  private boolean keeps(String name, boolean taken) {
    if (name.startsWith("META-INF/services/")) {
      return this == MERGE_SERVICES || (this == KEEP_FIRST_SERVICE_FILE && !taken);
    }
    return !taken && !name.equals("module-info.class");
  }

  private static void append(Path file, byte[] bytes) throws IOException {
    Files.createDirectories(file.toAbsolutePath().getParent());
    Files.write(file, bytes, CREATE, APPEND);
  }
}
