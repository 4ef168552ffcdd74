package io.gcas.conformance.packaging;

import static io.gcas.conformance.packaging.Library.LOCKING;
import static io.gcas.conformance.packaging.Library.OFFHEAP;
import static io.gcas.conformance.packaging.Library.VARHANDLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.testing.Child;
import io.gcas.testing.OnSupportedPlatform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** One unchanged program outside the checkout uses the built jars in every way that users do. */
class ConsumerIT {
  /** The program draws 200,000 times, so this means unique and gapless. */
  private static final String GAPLESS = "200000 distinct tickets from 0 to 199999";

  /** Off-heap comes first, so that on an old JDK it has the chance to hide the others. */
  private static final List<Library> ALL = List.of(OFFHEAP, LOCKING, VARHANDLE);

  private static final Map<Jdk, Application> BUILT = new EnumMap<>(Jdk.class);

  @TempDir static Path outside;

  @ParameterizedTest
  @CsvSource({"VARHANDLE, varhandle", "LOCKING, locking"})
  void aSingleProviderOnTheModulePathIsUsed(Library provider, String name) throws IOException {
    assertDrew(Launch.MODULE_PATH.run(on(Jdk.CURRENT), List.of(provider)), name, name);
  }

  @Test
  @OnSupportedPlatform
  void theOffHeapProviderAloneOnTheModulePathIsUsed() throws IOException {
    Launch launch = Launch.MODULE_PATH;
    assertDrew(
        launch.run(on(Jdk.CURRENT), List.of(OFFHEAP), launch.nativeAccess()), "offheap", "offheap");
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "JLINK_IMAGE")
  void withNoProviderTheMessageNamesTheArtifacts(Launch launch) throws IOException {
    assertThat(failed(launch.run(on(Jdk.CURRENT), List.of())))
        .contains("No GCAS provider is available", "Found: nothing")
        .contains(
            "io.gcas:gcas-varhandle", "io.gcas:gcas-offheap", "io.gcas:gcas-locking-reference");
  }

  @ParameterizedTest
  @EnumSource
  @OnSupportedPlatform
  void everyLaunchFindsTheSameProvidersAndNeedsNoFlag(Launch launch) throws IOException {
    assertDrew(launch.run(on(Jdk.CURRENT), ALL), "varhandle, offheap, locking", "varhandle");
  }

  @ParameterizedTest
  @EnumSource
  @OnSupportedPlatform
  void thePropertyChoosesTheProvider(Launch launch) throws IOException {
    Child.Result result =
        launch.run(on(Jdk.CURRENT), ALL, "-Dgcas.provider=offheap", launch.nativeAccess());
    assertDrew(result, "varhandle, offheap, locking", "offheap");
  }

  @Test
  void aMisspeltPropertyStopsTheProgram() throws IOException {
    assertThat(failed(Launch.MODULE_PATH.run(on(Jdk.CURRENT), ALL, "-Dgcas.provider=lock")))
        .contains("No GCAS provider named \"lock\"", "\"varhandle\"", "\"offheap\"", "\"locking\"");
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "JLINK_IMAGE")
  void onAnOldJdkOffHeapHidesNoOtherAndGivesItsCause(Launch launch) throws IOException {
    assertDrew(launch.run(on(Jdk.OLD), ALL), "varhandle, locking", "varhandle");
    assertThat(failed(launch.run(on(Jdk.OLD), ALL, "-Dgcas.provider=offheap")))
        .contains("\"offheap\" is unavailable: it needs JDK 22 or later", "\"varhandle\"");
  }

  @Test
  void anOldJdkLinksAnImage() throws IOException {
    Child.Result result = Launch.JLINK_IMAGE.run(on(Jdk.OLD), List.of(VARHANDLE, LOCKING));
    assertDrew(result, "varhandle, locking", "varhandle");
  }

  @ParameterizedTest
  @EnumSource(names = {"KEEP_FIRST_SERVICE_FILE", "DROP_SERVICES"})
  void aShadedJarThatLostAServiceFileSaysToMergeThem(Shading shading) throws IOException {
    Path jar = shading.shade(on(Jdk.CURRENT), List.of(LOCKING, VARHANDLE));
    List<String> arguments = List.of("-Dgcas.provider=varhandle", "-jar", jar.toString());
    assertThat(failed(Jdk.CURRENT.run("java", arguments)))
        .contains("META-INF/services/io.gcas.api.GcasProvider must be merged");
  }

  private static Application on(Jdk jdk) throws IOException {
    if (!BUILT.containsKey(jdk)) {
      BUILT.put(jdk, Application.build(jdk, outside));
    }
    return BUILT.get(jdk);
  }

  /** Checks the whole output, so a warning from the JVM fails too. */
  static void assertDrew(Child.Result result, String available, String used) {
    assertThat(result.succeeded().lines().filter(line -> !line.contains("Picked up ")))
        .containsExactly("available: [" + available + "]", "using: " + used, GAPLESS);
  }

  private static String failed(Child.Result result) {
    assertThat(result.status()).as("exit status after:%n%s", result.output()).isNotZero();
    return result.output();
  }
}
