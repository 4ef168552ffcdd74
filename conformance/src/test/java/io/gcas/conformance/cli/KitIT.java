package io.gcas.conformance.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gcas.conformance.OptionalLibrariesTest;
import io.gcas.conformance.packaging.Jdk;
import io.gcas.conformance.report.Report;
import io.gcas.conformance.testing.Impostor;
import io.gcas.testing.Child;
import io.gcas.testing.Slow;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Uses the packaged kit as someone would who has neither the checkout nor Maven. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs a POSIX shell")
class KitIT {
  private static final String PATH = "my provider";

  private Kit kit;

  @BeforeEach
  void unpack(@TempDir Path folder) throws IOException {
    kit = Kit.copyInto(folder);
    Impostor.installIn(kit.workingDirectory().resolve(PATH));
  }

  @Test
  void listsTheBuiltInProvidersOnAJdkThatItFindsItself() {
    ProcessBuilder list = kit.command("list");
    list.environment().remove("GCAS_JAVA_HOME");

    assertThat(Child.run(list).succeeded())
        .containsSubsequence("varhandle", "offheap", "locking", "blocking");
    assertThat(kit.workingDirectory().resolve("gcas-report")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"-XX:+UseParallelGC, 0, varhandle", "-XX:+NoSuchFlag, 3, NoSuchFlag"})
  void flagsInTheEnvironmentNeverLookLikeABrokenRule(String flag, int status, String text) {
    ProcessBuilder list = kit.command("list");
    list.environment().put("JAVA_TOOL_OPTIONS", flag);

    Child.Result result = Child.run(list);

    assertThat(result.output()).contains(text);
    assertThat(result.status()).isEqualTo(status);
  }

  @Test
  void everyThirdPartyJarHasItsNoticeAndLicence() throws IOException {
    String notice = Files.readString(kit.home().resolve("THIRD-PARTY.txt"));

    assertThat(kit.home().resolve("lib").toFile().list())
        .filteredOn(name -> name.endsWith(".jar") && !name.startsWith("gcas-"))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            Pattern.compile("lib/(.*)\n(  .*\n)+  Licence: \\w")
                .matcher(notice)
                .results()
                .map(entry -> entry.group(1))
                .toList());
  }

  @Test
  void theNoticeNamesEachLibraryInsideTheKitsOwnJar() throws IOException {
    String notice = Files.readString(kit.home().resolve("THIRD-PARTY.txt"));

    for (String library : OptionalLibrariesTest.LIBRARIES.keySet()) {
      assertThat(notice)
          .containsPattern(
              "Inside gcas-conformance.jar\n.*:" + library + ":.*\n.*\n  Licence: \\w");
    }
  }

  /** The benchmark's JVM records latencies, and so needs a histogram itself. */
  @Test
  void aProviderMeetsNoneOfTheLibrariesOfTheCommand() throws IOException {
    String clashes = "--jvm-arg=-Dimpostor.clashes=";
    String classes = String.join(" ", OptionalLibrariesTest.LIBRARIES.values());

    kit.run(
            "--provider-path",
            PATH,
            clashes + classes,
            "--rule=5.1",
            "--scenario=latency",
            "--threads=1",
            "--rival=none")
        .succeeded();

    assertThat(kit.report(Report.JSON)).containsPattern("\"P99\": \\{\\s+\"mean\": \\d");
    assertThat(kit.run("list", "--provider-path", PATH, clashes + "org.openjdk.jmh.Main").output())
        .as("a class that the provider does meet")
        .contains("clashes");
  }

  @Test
  void aColonInTheKitsPathGivesStatus3() throws IOException {
    Path moved = Files.move(kit.home(), kit.home().resolveSibling("a:b"));

    Child.Result result = new Kit(moved, kit.workingDirectory()).run("list");

    assertThat(result.output()).contains("a path with a colon");
    assertThat(result.status()).isEqualTo(3);
  }

  @Test
  void aJdkForAnotherProcessorIsPassedOverUnlessItIsNamed() throws IOException {
    Path foreign = kit.workingDirectory().resolve("foreign");
    Path java = Files.createDirectories(foreign.resolve("bin")).resolve("java");
    assertThat(Files.write(java, new byte[] {0x7f, 'E', 'L', 'F', 0}).toFile().setExecutable(true))
        .isTrue();
    Files.writeString(foreign.resolve("release"), "JAVA_VERSION=\"99\"");
    ProcessBuilder list = kit.command("list");

    list.environment().put("GCAS_JAVA_HOME", foreign.toString());
    assertThat(Child.run(list).status()).isEqualTo(3);

    list.environment().put("JAVA_HOME", list.environment().remove("GCAS_JAVA_HOME"));
    assertThat(Child.run(list).succeeded()).contains("varhandle");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          check,--provider,varhandel                                    | choose from varhandle
          check,--provider-path,.                                       | no provider in
          check,--provider-path,../the kit's home/gcas                  | is not a jar, or is damaged
          check,--frobnicate                                            | unknown option
          list,--jvm-arg,-XX:+NoSuchFlag                                | NoSuchFlag
          check,--out,../the kit's home/gcas                            | is not a folder
          check,--provider-path,my provider,--jvm-arg,-Dimpostor.name=locking | both named 'locking'
          """)
  void wrongUsageGetsOneLineAndStatus2(String arguments, String message) {
    Child.Result result = kit.run(arguments.split(",", -1));

    assertThat(result.output()).startsWith("gcas: ").contains(message).hasLineCount(1);
    assertThat(result.status()).isEqualTo(2);
  }

  @Test
  void aRunThatCannotFindItsProviderLeavesNoEarlierVerdict() throws IOException {
    Path report = Files.createDirectory(kit.workingDirectory().resolve("gcas-report"));
    Files.writeString(report.resolve(Report.JSON), "{\"verdict\": \"PASSED\"}");

    assertThat(kit.run("check", "--provider", "gone").status()).isEqualTo(2);
    assertThat(report).isEmptyDirectory();
  }

  @Test
  void checksWhatTheProviderPathSuppliesAndNothingElse() throws IOException {
    String output = kit.run("check", "--provider-path", PATH, "--rule", "5.1").succeeded();

    assertThat(output).containsOnlyOnce("Checking ").contains("Checking impostor");
    assertThat(output).containsPattern("contract +\\.+ +100%");
    assertThat(kit.report(Report.HTML)).contains("impostor keeps the selected rules");
    assertThat(kit.report(Report.JUNIT)).contains("<testsuite name=\"impostor\"", "failures=\"0\"");
  }

  @Test
  void aBrokenRuleGivesStatus1AndACommandThatRepeatsIt() throws IOException {
    Child.Result first =
        kit.run(
            "--provider-path",
            PATH,
            "--rule",
            "5.1",
            "--jvm-arg",
            "-Dimpostor.fault=counter",
            "--jvm-arg",
            "-Dimpostor.name=../it's <mine>");

    assertThat(first.output())
        .contains("../it's <mine>: rule 5.1 failed")
        .doesNotContain("Comparing");
    assertThat(first.status()).isEqualTo(1);
    assertThat(kit.report(Report.JSON)).contains("\"verdict\": \"FAILED\"");
    assertThat(kit.workingDirectory().toFile().list()).containsOnly(PATH, "gcas-report");

    Matcher repeat = Pattern.compile("Repeat with: (.*)").matcher(first.output());
    assertThat(repeat.find()).isTrue();
    Child.Result second = Child.run(kit.command().command("sh", "-c", repeat.group(1)));
    assertThat(second.output()).contains("rule 5.1 failed", repeat.group(1));
    assertThat(second.status()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"constructor, no such hardware", "unavailable, the device is unplugged"})
  void aSuppliedProviderThatCannotRunGivesStatus3(String fault, String cause) throws IOException {
    Child.Result result =
        kit.run("check", "--provider-path", PATH, "--jvm-arg", "-Dimpostor.fault=" + fault);

    assertThat(result.output()).contains("a provider could not be run", cause);
    assertThat(result.status()).isEqualTo(3);
    assertThat(kit.report(Report.JUNIT)).contains("errors=\"1\"", cause);
  }

  @ParameterizedTest
  @CsvSource({"list, dependency", "check --rule 5.1, late-dependency"})
  void aMissingDependencyBreaksNoRuleAndIsNamed(String command, String fault) {
    String line =
        command.replace(' ', ',')
            + ",--provider-path,"
            + PATH
            + ",--jvm-arg,-Dimpostor.fault="
            + fault;
    Child.Result result = kit.run(line.split(",", -1));

    assertThat(result.output().replaceAll("\\s+", " "))
        .contains("needs the class org.acme.Driver; add the jar that has it to --provider-path");
    assertThat(result.status()).isEqualTo(3);
  }

  @Test
  void aByteOrderMarkInTheServiceFileIsNamed() throws IOException {
    Path file =
        kit.workingDirectory().resolve(PATH + "/META-INF/services/io.gcas.api.GcasProvider");
    Files.writeString(file, "\uFEFF" + Files.readString(file));

    Child.Result result = kit.run("check", "--provider-path", PATH);

    assertThat(result.output().replaceAll("\\s+", " "))
        .contains("begins with a byte-order mark")
        .doesNotContain("Illegal");
    assertThat(result.status()).isEqualTo(3);
  }

  @Test
  void anEmptyBenchmarkListGivesStatus3() throws IOException {
    try (FileSystem jar =
        FileSystems.newFileSystem(kit.home().resolve("lib/gcas-conformance.jar"))) {
      Files.writeString(jar.getPath("META-INF/BenchmarkList"), "");
    }

    Child.Result result = kit.run("bench", "--provider", "locking");

    assertThat(result.output()).contains("benchmark did not run", "No benchmarks to run");
    assertThat(result.status()).isEqualTo(3);
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "needs /dev/full")
  void anOutputThatCannotBeWrittenGivesStatus3() {
    ProcessBuilder list = kit.command("list");
    list.command().addAll(0, List.of("sh", "-c", "\"$@\" >/dev/full", "sh"));
    Child.Result result = Child.run(list);

    assertThat(result.output()).contains("the standard output cannot be written");
    assertThat(result.status()).isEqualTo(3);
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "elsewhere the locale does not decode names")
  void aWorkingDirectoryThatTheLocaleCannotSpellGetsAdviceAndNoStrayFolder() {
    String script =
        "d=$(printf 'caf\\303\\251'); mkdir $d; cd $d; LC_ALL=C \"$@\"; cd ..; rmdir $d";
    ProcessBuilder check = kit.command("check", "--provider", "locking", "--rule", "4.1");
    check.command().addAll(0, List.of("sh", "-c", script, "sh"));

    assertThat(Child.run(check).succeeded()).contains("LC_ALL=C.UTF-8");
    assertThat(kit.workingDirectory().toFile().list()).containsOnly(PATH);
  }

  @Test
  void failingFastMarksTheRestAsSkipped() throws IOException {
    String line = "check,--fail-fast,--rule,5.1,--rule,8.3,--jvm-arg,-Dimpostor.fault=counter";

    assertThat(kit.run((line + ",--provider-path," + PATH).split(",", -1)).output())
        .containsPattern("scale +s+ +100%");
    assertThat(kit.report(Report.JUNIT)).contains("errors=\"0\"", "skipped by --fail-fast");
  }

  @Test
  @Slow
  void aJavaThatCannotStepSaysSoAndGivesStatus0() throws IOException {
    String jdk = kit.workingDirectory().resolve("small").toString();
    String[] link = {"--add-modules", "java.management,java.logging,java.xml", "--output", jdk};
    assumeTrue(
        ToolProvider.findFirst("jlink").orElseThrow().run(System.out, System.out, link) == 0);
    ProcessBuilder check = kit.command("check", "--provider", "varhandle", "--rule", "6.4");
    check.environment().put("GCAS_JAVA_HOME", jdk);

    assertThat(Child.run(check).succeeded()).contains("6.4 not checked in full");
    assertThat(kit.report(Report.JUNIT)).contains("not run on this machine", "java.instrument");
  }

  @Test
  @Slow
  void theDemoMeasuresEachWayOfSharingInEachScene() {
    String output = kit.run("demo").succeeded();

    for (DemoScenario scene : DemoScenario.values()) {
      assertThat(output.substring(output.indexOf(scene.title)))
          .containsPattern(
              "\\A.*\\n.*longest update\\n"
                  + Stream.of("AtomicReference", "ReentrantLock", "Universal")
                      .map(name -> " +" + name + " +[\\d,]+ +[\\d.,]+ ms\\n")
                      .collect(joining()));
    }
  }

  @Test
  void worksOnJdk17WithoutTheOffHeapProvider() throws IOException {
    Path jdk = Jdk.OLD.home();
    ProcessBuilder all = kit.command("check", "--rule", "5.1");
    ProcessBuilder offheap = kit.command("check", "--provider", "offheap");
    List.of(all, offheap).forEach(run -> run.environment().put("GCAS_JAVA_HOME", jdk.toString()));

    assertThat(Child.run(all).succeeded())
        .containsPattern("offheap.* is unavailable: it needs JDK 22")
        .contains("Checking varhandle", "Checking locking");
    assertThat(Child.run(offheap).status()).isEqualTo(3);
  }

  /** Only the kit's own JVM is signalled, and the benchmark would never end by itself. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Slow
  void endingTheKitEndsTheBenchmarkAndRemovesItsFiles(boolean forcibly) throws Exception {
    Path temporary = Files.createDirectory(kit.workingDirectory().resolve("tmp"));
    ProcessBuilder bench =
        kit.command("bench", "--provider-path", PATH, "--jvm-arg", "-Dimpostor.fault=hang-in-jmh");
    Path report = Files.createDirectory(kit.workingDirectory().resolve("gcas-report"));
    Path stale = Files.writeString(report.resolve(Report.JSON), "{\"verdict\": \"PASSED\"}");
    bench.environment().put("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=tmp");
    Process process =
        bench.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
    List<ProcessHandle> forks = List.of();
    try {
      while (Files.notExists(kit.workingDirectory().resolve(Impostor.HANGING))) {
        assertThat(process.waitFor(20, TimeUnit.MILLISECONDS)).as("the kit ended early").isFalse();
      }
      forks = process.descendants().toList();
      assertThat(forks).as("the benchmark's JVM").hasSize(1);
      assertThat(temporary).isNotEmptyDirectory();
      if (forcibly) {
        process.destroyForcibly();
      } else {
        process.destroy();
      }
      assertThat(process.onExit()).succeedsWithin(Duration.ofSeconds(30));
      for (ProcessHandle fork : forks) {
        assertThat(fork.onExit()).succeedsWithin(Duration.ofSeconds(30));
      }
      assertThat(stale).doesNotExist();
      if (!forcibly) {
        assertThat(temporary).isEmptyDirectory();
      }
    } finally {
      process.destroyForcibly();
      forks.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
