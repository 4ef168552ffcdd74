package io.gcas.conformance.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import io.gcas.conformance.packaging.Jdk;
import io.gcas.testing.Child;
import io.gcas.universal.Universal;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A host's copy of the library keeps nothing of a plug-in that happens to call it first. */
class FirstCallerIT {
  private static final String PLUG_IN =
      """
      public class PlugIn implements Runnable {
        public void run() {
          for (int i = 0; i < 3; i++) {
            io.gcas.universal.Universal.of(0).updateAndGet(n -> n + 1);
          }
        }
      }
      """;

  private static final String HOST =
      """
      import io.gcas.universal.Universal;
      import java.lang.ref.WeakReference;
      import java.net.URL;
      import java.net.URLClassLoader;
      import java.nio.file.Path;

      public class Host {
        static WeakReference<ClassLoader> deploy(URL folder) throws Exception {
          try (URLClassLoader loader = new URLClassLoader(new URL[] {folder})) {
            ((Runnable) loader.loadClass("PlugIn").getConstructor().newInstance()).run();
            return new WeakReference<>(loader);
          }
        }

        public static void main(String[] arguments) throws Exception {
          WeakReference<ClassLoader> plugIn = deploy(Path.of(arguments[0]).toUri().toURL());
          for (int i = 0; i < 20 && !plugIn.refersTo(null); i++) {
            Universal.of(0).set(1);
            System.gc();
          }
          System.out.println("collected " + plugIn.refersTo(null));
        }
      }
      """;

  @TempDir Path host;
  @TempDir Path plugIn;

  @ParameterizedTest
  @EnumSource
  void whenAProviderFailsToLoad(Jdk jdk) throws Exception {
    Path services = Files.createDirectories(host.resolve("META-INF/services"));
    Files.writeString(services.resolve(GcasProvider.class.getName()), "Absent");
    assertThat(run(jdk, false)).contains("Absent not found", "collected true");
  }

  /** Before JDK 24, a new thread inherits the access-control context of the code that makes it. */
  @ParameterizedTest
  @EnumSource
  void inStrictMode(Jdk jdk) throws Exception {
    assertThat(run(jdk, true)).contains("collected true");
  }

  private String run(Jdk jdk, boolean strict) throws IOException, URISyntaxException {
    List<String> entries = new ArrayList<>(List.of(host.toString()));
    Class<?> provider = GcasProviders.named("varhandle").getClass();
    for (Class<?> type : List.of(GcasProviders.class, Universal.class, provider)) {
      entries.add(
          Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
    }
    String classPath = String.join(File.pathSeparator, entries);
    compile(Files.writeString(host.resolve("Host.java"), HOST), classPath);
    compile(Files.writeString(plugIn.resolve("PlugIn.java"), PLUG_IN), classPath);
    return Child.run(
            new ProcessBuilder(
                jdk.home().resolve("bin/java").toString(),
                "-XX:SoftRefLRUPolicyMSPerMB=0",
                "-Dgcas.strict=" + strict,
                "-cp",
                classPath,
                "Host",
                plugIn.toString()))
        .succeeded();
  }

  private static void compile(Path source, String classPath) {
    String[] arguments = {"--release", "17", "-proc:none", "-cp", classPath, source.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
  }
}
