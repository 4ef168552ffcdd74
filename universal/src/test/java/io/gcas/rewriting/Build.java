package io.gcas.rewriting;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** A private, instrumented copy of the library: as shipped, or with some classes replaced. */
public final class Build extends ClassLoader {
  /** All but the API's interfaces and records, which the tests and every copy share. */
  private static final Pattern COPIED =
      Pattern.compile(
          "io/gcas/(api/internal|api/spi|varhandle|offheap|universal)/(?!Transition).*"
              + "|.*/(explorer/Targets|model/Programs).*");

  /** Of the off-heap provider only the pairs: binding and allocation are outside the model. */
  private static final Pattern INSTRUMENTED =
      Pattern.compile(
          "io/gcas/(api|varhandle|universal)/(?!.*Handles|.*Preload|.*Stages).*|io/gcas/offheap/.*Pair|.*/Programs.*");

  private final Optional<Path> replacements;
  private final Instrumenter instrumenter;

  /**
   * @param replacements a folder of class files that replace the shipped ones
   * @param reportsFinalReads whether those count as accesses; they can miss, but cannot race
   */
  public Build(Optional<Path> replacements, int processors, boolean reportsFinalReads) {
    super(Build.class.getClassLoader());
    this.replacements = replacements;
    this.instrumenter = new Instrumenter(this::classFile, processors, reportsFinalReads);
  }

  /** Returns an instance of this build's copy of a test class, as a type that both share. */
  public <T> T instantiate(Class<? extends T> original, Class<T> shared) {
    try {
      return shared.cast(loadClass(original.getName()).getConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot load a copy of " + original, e);
    }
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
