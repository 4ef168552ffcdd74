package io.gcas.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.GcasProviders;
import io.gcas.offheap.programs.Probe;
import io.gcas.testing.Child;
import io.gcas.testing.OnSupportedPlatform;
import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Native access not granted, granted and denied. */
@OnSupportedPlatform
class NativeAccessTest {
  private static final String DENY = "--illegal-native-access=deny";

  enum Launch {
    CLASS_PATH,
    MODULE_PATH;

    String grant() {
      return "--enable-native-access=" + (this == CLASS_PATH ? "ALL-UNNAMED" : "io.gcas.offheap");
    }

    String probe(List<String> flags, String steps) {
      List<String> all = new ArrayList<>(flags);
      if (this == MODULE_PATH) {
        String path =
            Stream.of(
                    GcasProviders.class, OffHeap.class, GcasProviders.named("varhandle").getClass())
                .map(type -> home(type).toString())
                .collect(Collectors.joining(File.pathSeparator));
        all.addAll(List.of("--module-path", path, "--add-modules", "io.gcas.offheap"));
      }
      String output =
          Child.run(Child.java(all, Probe.class, ("module " + steps).split(" "))).succeeded();
      assertThat(output).contains(this == CLASS_PATH ? "module: null" : "module: io.gcas.offheap");
      return output;
    }

    private static Path home(Class<?> type) {
      return Path.of(
          URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }
  }

  @ParameterizedTest
  @EnumSource
  void notGrantedIsQuietUntilTheProviderIsUsedAndThenWorks(Launch launch) {
    String output = launch.probe(List.of(), "list default cell attach");

    assertThat(output)
        .containsSubsequence(
            "listed: true",
            "default: varhandle",
            launch.grant(),
            "cell: counted 3",
            "attach: counted 3");
    assertThat(output.indexOf("WARNING")).isGreaterThan(output.indexOf("default: varhandle"));
  }

  @ParameterizedTest
  @EnumSource
  void grantedIsQuietAndWorksEvenWhereOthersAreDenied(Launch launch) {
    assertThat(launch.probe(List.of(launch.grant(), DENY), "list cell attach"))
        .contains("listed: true", "cell: counted 3", "attach: counted 3")
        .doesNotContain("WARNING");
  }

  @ParameterizedTest
  @EnumSource
  void deniedIsUnavailableAndNamesTheFlag(Launch launch) {
    assertThat(launch.probe(List.of(DENY), "list default cell attach"))
        .contains("listed: false", "default: varhandle")
        .containsPattern("cell: .*denied.*" + launch.grant())
        .containsPattern("attach: .*denied.*" + launch.grant())
        .doesNotContain("WARNING");
  }

  @Test
  void theLastModeFlagCounts() {
    assertThat(Launch.CLASS_PATH.probe(List.of(DENY, "--illegal-native-access=warn"), "list"))
        .contains("listed: true")
        .doesNotContain("WARNING");
  }

  @Test
  void theClassPathNeedsOnlyJavaBase() {
    assertThat(Launch.CLASS_PATH.probe(List.of("--limit-modules", "java.base"), "list cell"))
        .contains("listed: true", "cell: counted 3");
  }
}
