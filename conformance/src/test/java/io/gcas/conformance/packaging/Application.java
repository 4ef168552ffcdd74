package io.gcas.conformance.packaging;

import static java.util.stream.Collectors.joining;

import io.gcas.testing.Child;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The project in src/it/consumer, copied out of the checkout with the jars, and compiled there. */
record Application(Jdk jdk, Path folder) {
  static final String MODULE = "com.example.tickets";
  static final String MAIN = MODULE + ".Tickets";

  static Application build(Jdk jdk, Path parent) throws IOException {
    Application application = new Application(jdk, Files.createTempDirectory(parent, "my project"));
    application.compile(application.copySources());
    return application;
  }

  /** Returns the program's jar, the two jars that it is compiled against, and these providers. */
  List<Path> jars(List<Library> providers) {
    List<Path> jars = new ArrayList<>(List.of(jar(), jar(Library.API), jar(Library.UNIVERSAL)));
    providers.forEach(provider -> jars.add(jar(provider)));
    return jars;
  }

  String searchPath(List<Library> providers) {
    return jars(providers).stream().map(Path::toString).collect(joining(File.pathSeparator));
  }

  private List<String> copySources() throws IOException {
    Path original = Child.ROOT.resolve("conformance/src/it/consumer/src/main/java");
    List<String> copies = new ArrayList<>();
    try (Stream<Path> files = Files.walk(original)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        copies.add(copy(file, folder.resolve("src").resolve(original.relativize(file))).toString());
      }
    }
    return copies;
  }

  private void compile(List<String> sources) throws IOException {
    for (Library library : Library.values()) {
      copy(library.jar(), jar(library));
    }
    String classes = folder.resolve("classes").toString();
    String modulePath = jar(Library.API) + File.pathSeparator + jar(Library.UNIVERSAL);
    List<String> arguments =
        new ArrayList<>(List.of("-Xlint:all", "-Werror", "-p", modulePath, "-d", classes));
    arguments.addAll(sources);
    jdk.run("javac", arguments).succeeded();
    jdk.run("jar", List.of("-cf", jar().toString(), "-C", classes, ".")).succeeded();
  }

  private Path jar() {
    return folder.resolve("tickets.jar");
  }

  private Path jar(Library library) {
    return folder.resolve("lib").resolve(library.jar().getFileName());
  }

  private static Path copy(Path from, Path to) throws IOException {
    Files.createDirectories(to.getParent());
    return Files.copy(from, to);
  }
}
