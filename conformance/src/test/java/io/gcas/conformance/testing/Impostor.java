package io.gcas.conformance.testing;

import io.gcas.api.FetchAndIncrement;
import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.api.KeyedGcas;
import io.gcas.api.PairGcas;
import io.gcas.locking.LockingProvider;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/**
 * A stranger's provider: the locking one under another name, with the fault that a flag selects.
 */
public final class Impostor implements GcasProvider {
  /**
   * The file that appears in the working directory once the fault {@code hang-in-jmh} has struck.
   */
  public static final String HANGING = "hanging";

  private final GcasProvider honest = new LockingProvider();
  private final String fault = System.getProperty("impostor.fault", "");

  public Impostor() throws IOException {
    if (fault.equals("hang-in-jmh") && Thread.currentThread().getName().contains("jmh-worker")) {
      Files.createFile(Path.of(HANGING));
      hang();
    }
    if (fault.equals("constructor")) {
      throw new IllegalStateException("no such hardware");
    }
    for (String name : System.getProperty("impostor.clashes", "none").split(" ", -1)) {
      if (ClassLoader.getSystemResource(name.replace('.', '/') + ".class") != null) {
        throw new IllegalStateException("clashes with " + name);
      }
    }
  }

  /** Makes {@code folder} a class folder that supplies this provider. */
  public static Path installIn(Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(GcasProvider.class.getName()), Impostor.class.getName());
    Path classFile = folder.resolve(Impostor.class.getName().replace('.', '/') + ".class");
    Files.createDirectories(classFile.getParent());
    try (InputStream bytes = Impostor.class.getResourceAsStream("Impostor.class")) {
      Files.copy(bytes, classFile);
    }
    return folder;
  }

  @Override
  public String name() {
    return System.getProperty("impostor.name", "impostor");
  }

  @Override
  public Optional<String> unavailableReason() {
    return fault.equals("unavailable") ? Optional.of("the device is unplugged") : Optional.empty();
  }

  @Override
  public <T> Gcas<T> newCell(T initial) {
    return honest.newCell(initial);
  }

  @Override
  public <T> KeyedGcas<T> newKeyedCell(long key, T payload) {
    return honest.newKeyedCell(key, payload);
  }

  @Override
  public PairGcas newPairCell(long first, long second) {
    switch (fault) {
      case "throw" -> throw new UnsupportedOperationException("no pairs today");
      case "crash" -> Runtime.getRuntime().halt(42);
      case "hang" -> hang();
      case "dependency" -> lack();
      default -> {}
    }
    return honest.newPairCell(first, second);
  }

  @Override
  public FetchAndIncrement newCounter(long initial) {
    if (fault.equals("late-dependency") && Thread.currentThread().getName().equals("trial")) {
      lack();
    }
    return honest.newCounter(fault.equals("counter") ? initial + 1 : initial);
  }

  /** Throws what the JVM does at the first use of a class that is on no path. */
  private static void lack() {
    throw (Error)
        new NoClassDefFoundError("org/acme/Driver")
            .initCause(new ClassNotFoundException("org.acme.Driver"));
  }

  private static void hang() {
    while (true) {
      LockSupport.park();
    }
  }
}
