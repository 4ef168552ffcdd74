package io.gcas.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.offheap.programs.Probe;
import io.gcas.testing.Child;
import io.gcas.testing.OnSupportedPlatform;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the machine code cannot run, the provider says why and the others carry on. */
class UnsupportedPlatformTest {
  @ParameterizedTest
  @CsvSource({"os.name, FreeBSD", "os.arch, riscv64"})
  void anotherSystemOrProcessorIsNamedWithoutNativeAccess(String property, String value) {
    List<String> flags = List.of("-D" + property + "=" + value);
    ProcessBuilder probe = Child.java(flags, Probe.class, "list", "default", "cell", "attach");

    assertUnavailable(Child.run(probe).succeeded(), value);
  }

  @Test
  @OnSupportedPlatform
  void refusedExecutableMemoryIsNamed() {
    String output =
        ChildJvm.output(
            List.of(), Probe.class, "refuse-executable", "list", "default", "cell", "attach");

    assertUnavailable(output, "refused executable memory");
  }

  /** The JVM's own code cache is both, so it is committed whole before the ban. */
  @Test
  @OnSupportedPlatform
  void noPageIsEverWritableAndExecutable() {
    List<String> flags = List.of("-XX:InitialCodeCacheSize=32m", "-XX:ReservedCodeCacheSize=32m");

    assertThat(ChildJvm.output(flags, Probe.class, "refuse-writable-executable", "cell", "attach"))
        .contains("cell: counted 3", "attach: counted 3");
  }

  private static void assertUnavailable(String output, String reason) {
    assertThat(output)
        .contains("listed: false", "default: varhandle")
        .containsPattern("cell: .*unavailable.*" + reason)
        .containsPattern("attach: .*unavailable.*" + reason)
        .doesNotContain("WARNING");
  }
}
