package io.gcas.conformance.layers.stepping;

import io.gcas.conformance.fork.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** The Java agent that passes each class through the {@link Rewriter}. */
public final class Agent implements ClassFileTransformer {
  private Agent() {}

  /** Returns the JVM flag that installs this agent, from a new jar that holds only a manifest. */
  static String flag() {
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.putValue("Premain-Class", Agent.class.getName());
    attributes.putValue("Can-Retransform-Classes", "true");
    try {
      Path jar = Files.createTempFile(Scratch.folder(), "agent", ".jar");
      new JarOutputStream(Files.newOutputStream(jar), manifest).close();
      return "-javaagent:" + jar;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void premain(String options, Instrumentation jvm)
      throws IllegalAccessException, UnmodifiableClassException {
    MethodHandles.lookup().ensureInitialized(Rewriter.class); // transform() needs it loaded.
    SteppedThread.obstacle = null;
    jvm.addTransformer(new Agent(), true);
    rewriteLoaded(jvm);
    rewriteLoaded(jvm); // Again, for the classes that were loaded during the first pass.
  }

  private static void rewriteLoaded(Instrumentation jvm) throws UnmodifiableClassException {
    jvm.retransformClasses(
        Arrays.stream(jvm.getAllLoadedClasses())
            .filter(type -> Rewriter.applies(type.getName().replace('.', '/')))
            .filter(jvm::isModifiableClass)
            .toArray(Class<?>[]::new));
  }

  @Override
  public byte[] transform(
      ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] bytes) {
    try {
      return name != null && Rewriter.applies(name) ? Rewriter.rewrite(loader, bytes) : null;
    } catch (RuntimeException | LinkageError e) { // The JVM would swallow the exception.
      SteppedThread.obstacle = "the kit cannot put stops into " + name + ": " + e;
      return null;
    }
  }
}
