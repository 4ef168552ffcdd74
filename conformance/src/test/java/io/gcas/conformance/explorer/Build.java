package io.gcas.conformance.explorer;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A private, instrumented copy of the library: as shipped, or with some classes replaced. */
final class Build extends ClassLoader {
  /** All but the API's interfaces and records, which the tests and every copy share. */
  private static final Pattern COPIED =
      Pattern.compile(
          "io/gcas/(api/internal|api/spi|varhandle|offheap|universal)/(?!Transition).*"
              + "|.*/explorer/Targets.*");

  /** Of the off-heap provider only the pairs: binding and allocation are outside the model. */
  private static final Pattern INSTRUMENTED =
      Pattern.compile("io/gcas/(api|varhandle|universal)/.*|io/gcas/offheap/.*Pair");

  static final Build SHIPPED = new Build(Optional.empty());

  private final Optional<Path> replacements;
  private final Instrumenter instrumenter = new Instrumenter(this::classFile);
  private final Function<Scenario, Function<Call, String>> targets;

  /** Takes a folder of class files that replace the shipped ones. */
  @SuppressWarnings("unchecked") // Targets implements exactly this type.
  Build(Optional<Path> replacements) {
    super(Build.class.getClassLoader());
    this.replacements = replacements;
    try {
      Object copy = loadClass(Targets.class.getName()).getConstructor().newInstance();
      targets = (Function<Scenario, Function<Call, String>>) copy;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot load a copy of Targets", e);
    }
  }

  /** Returns a fresh object of the scenario's kind, as a function from calls to responses. */
  Function<Call, String> newTarget(Scenario scenario) {
    return targets.apply(scenario);
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    String path = name.replace('.', '/');
    if (!COPIED.matcher(path).matches()) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    byte[] bytes =
        INSTRUMENTED.matcher(path).matches() ? instrumenter.instrument(path) : classFile(path);
    return defineClass(name, bytes, 0, bytes.length);
  }

  private byte[] classFile(String path) {
    String file = path + ".class";
    Optional<Path> replacement = replacements.map(dir -> dir.resolve(file)).filter(Files::exists);
    try (InputStream in =
        replacement.isPresent()
            ? Files.newInputStream(replacement.get())
            : getParent().getResourceAsStream(file)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
