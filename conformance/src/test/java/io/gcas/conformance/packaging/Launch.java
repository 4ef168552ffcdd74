package io.gcas.conformance.packaging;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gcas.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The ways to ship and start an application. */
enum Launch {
  MODULE_PATH,
  CLASS_PATH,
  SHADED_JAR,
  JLINK_IMAGE;

  private static final String MAIN_MODULE = Application.MODULE + "/" + Application.MAIN;

  Child.Result run(Application application, List<Library> providers, String... flags)
      throws IOException {
    List<String> arguments = new ArrayList<>(List.of(flags));
    arguments.addAll(
        switch (this) {
          case MODULE_PATH -> List.of("-p", application.searchPath(providers), "-m", MAIN_MODULE);
          case CLASS_PATH -> List.of("-cp", application.searchPath(providers), Application.MAIN);
          case SHADED_JAR ->
              List.of("-jar", Shading.MERGE_SERVICES.shade(application, providers).toString());
          case JLINK_IMAGE -> List.of("-m", MAIN_MODULE);
        });
    if (this != JLINK_IMAGE) {
      return application.jdk().run("java", arguments);
    }
    arguments.addFirst(link(application, providers).resolve("bin/java").toString());
    return Child.run(new ProcessBuilder(arguments));
  }

  /** Returns the flag that grants the off-heap provider native access. */
  String nativeAccess() {
    boolean modular = this == MODULE_PATH || this == JLINK_IMAGE;
    return "--enable-native-access=" + (modular ? Library.OFFHEAP.module() : "ALL-UNNAMED");
  }

  private static Path link(Application application, List<Library> providers) throws IOException {
    assumeTrue(application.jdk().canLink(), "This JDK was installed without its jmods.");
    StringJoiner modules = new StringJoiner(",").add(Application.MODULE);
    providers.forEach(provider -> modules.add(provider.module()));
    Path image = application.folder().resolve("image of " + modules);
    if (!Files.exists(image)) {
      String modulePath = application.searchPath(providers);
      List<String> arguments =
          List.of(
              "-p", modulePath, "--add-modules", modules.toString(), "--output", image.toString());
      application.jdk().run("jlink", arguments).succeeded();
    }
    return image;
  }
}
