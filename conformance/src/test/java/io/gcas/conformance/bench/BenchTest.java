package io.gcas.conformance.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.conformance.bench.study.MapBenchmark;
import io.gcas.conformance.bench.study.Study;
import io.gcas.conformance.fork.Subject;
import io.gcas.conformance.testing.Impostor;
import io.gcas.testing.Slow;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;

/** Runs real JMH forks for a moment each. The figures are too rough to be compared. */
class BenchTest {
  private static final Duration PATIENT = Duration.ofMinutes(1);

  @TempDir Path folder;

  @Test
  void theFullPlanUsesEveryBenchmarkThatWasCompiledAndNoOther() throws IOException {
    try (InputStream list = Bench.class.getResourceAsStream(BenchmarkList.BENCHMARK_LIST)) {
      assertThat(list).as("the list that JMH's annotation processor writes").isNotNull();
      assertThat(
              BenchmarkList.readBenchmarkList(list).stream().map(BenchmarkListEntry::getUsername))
          .hasSameElementsAs(
              MadeUp.plan(List.of("any"), Set.of(), List.of(1, 2, 8), true).cases().stream()
                  .map(Case::benchmark)
                  .toList());
    }
  }

  @Test
  void everyKindOfMeasurementComesBack() throws Exception {
    Contender ours = Contender.on("varhandle", "universal");
    Case increment = new Case(Standard.INCREMENT, ours, 2);
    Case starving = new Case(studied("SLOW_UPDATE"), Contender.ATOMIC_REFERENCE, 2);
    Case stalled = new Case(studied("STALL"), ours, 3);
    Case reconfigured = new Case(studied("RECONFIGURATION"), Contender.ATOMIC_REFERENCE, 3);

    BenchResult result =
        run(new Subject("varhandle"), PATIENT, increment, starving, stalled, reconfigured);

    assertThat(result.failures()).isEmpty();
    assertThat(result.scores())
        .extracting(Score::subject)
        .containsExactly(increment, starving, stalled, reconfigured);
    for (Score score : result.scores()) {
      assertThat(score.subject().scenario().metrics())
          .allSatisfy(metric -> assertThat(score.estimate(metric).mean()).isFinite());
      assertThat(score.headline().mean()).isPositive();
    }
    Score increments = result.scores().get(0);
    assertThat(increments.estimate(Metric.BYTES).mean())
        .as("at least the record")
        .isGreaterThan(15);
    assertThat(result.scores().get(1).headline().mean())
        .as("the slow thread's, in us")
        .isGreaterThan(49);
  }

  @Test
  @Slow
  void everyContenderOfEveryBenchmarkRuns() throws Exception {
    Map<List<Object>, Case> distinct = new LinkedHashMap<>();
    for (Case each : MadeUp.plan(List.of("varhandle"), Set.of(), List.of(2), true).cases()) {
      Scenario scenario = each.scenario();
      distinct.putIfAbsent(
          List.of(scenario.benchmark(), scenario.onVirtualThreads(), each.contender()), each);
    }

    BenchResult result =
        run(new Subject("varhandle"), PATIENT, distinct.values().toArray(Case[]::new));

    assertThat(result.failures()).isEmpty();
    assertThat(result.scores())
        .hasSize(distinct.size())
        .allSatisfy(score -> assertThat(score.headline().mean()).isPositive());
  }

  @Test
  @Slow
  void contendersTakeTurnsAndEachJvmGivesOneValue() throws Exception {
    List<Case> cases =
        List.of(swapOn("locking"), swapOn("locking").by(Contender.STAMPED_REFERENCE));
    Settings settings = new Settings(2, 1, 5, Duration.ZERO, PATIENT);
    Plan plan = new Plan(List.of("locking"), Set.of(), List.of(1), false, settings, cases);
    List<Double> done = new ArrayList<>();

    BenchResult result =
        Bench.run(plan, new Subject("locking"), folder, (round, share) -> done.add(share));

    assertThat(result.scores())
        .hasSize(2)
        .allSatisfy(score -> assertThat(score.values(Metric.THROUGHPUT)).hasSize(2));
    assertThat(Files.readAllLines(folder.resolve(JmhLauncher.LOG)))
        .filteredOn(line -> line.contains("PairBenchmark."))
        .map(line -> line.replaceAll(".*PairBenchmark.(\\w+).*", "$1"))
        .containsExactly("swap", "stampedReference", "stampedReference", "swap");
    assertThat(done).containsExactly(0.25, 0.5, 0.75, 1.0);
  }

  @Test
  void aCaseDoesNotInheritTheSharedStateOfTheOneBefore() throws Exception {
    Contender ours = Contender.on("varhandle", "universal");
    Case[] cases =
        Stream.of("keys=1 readPercent=0", "keys=1000 readPercent=0")
            .map(sizes -> Scenario.of(sizes, sizes, MapBenchmark.class).with(sizes.split(" ", -1)))
            .map(scenario -> new Case(scenario.reporting(Metric.BYTES), ours, 1))
            .toArray(Case[]::new);

    List<Score> scores = run(new Subject("varhandle"), PATIENT, cases).scores();

    assertThat(JmhLauncher.byJvm(List.of(cases))).hasSize(1);
    assertThat(scores.get(1).headline().mean())
        .as("the bytes of a copy of the larger map")
        .isGreaterThan(1_000 * 32);
  }

  @Test
  void aJvmServesOneContenderAndSeveralTables() {
    List<Case> cases = Standard.cases(List.of("one", "other"), List.of(1, 2));

    assertThat(JmhLauncher.byJvm(cases))
        .allSatisfy(
            jvm ->
                assertThat(jvm)
                    .extracting(each -> each.contender().label())
                    .containsOnly(jvm.get(0).contender().label()))
        .hasSize((int) cases.stream().map(each -> each.contender().label()).distinct().count())
        .flatMap(jvm -> jvm)
        .hasSameElementsAs(cases);
  }

  @Test
  void aForkThatLacksTheProviderMeasuresNoOtherInItsPlace() throws Exception {
    BenchResult result = run(new Subject("absent"), PATIENT, swapOn("absent"));

    assertThat(result.scores()).isEmpty();
    assertThat(result.failures())
        .singleElement()
        .extracting(BenchResult.Failure::reason)
        .asString()
        .contains("No GCAS provider named \"absent\"");
  }

  @Test
  @Slow
  void aProviderThatCrashesDropsOutAndTheRestCarryOn() throws Exception {
    BenchResult result =
        run(
            impostor("crash"),
            PATIENT,
            swapOn("impostor"),
            swapOn("impostor").by(Contender.STAMPED_REFERENCE),
            new Case(Standard.CELL, Contender.on("impostor", "cell"), 1));

    assertThat(result.scores()).extracting(Score::label).containsExactly("AtomicStampedReference");
    assertThat(result.failures())
        .singleElement()
        .extracting(BenchResult.Failure::reason)
        .asString()
        .contains("status 42");
  }

  @Test
  @Slow
  void aProviderThatHangsIsReportedAtTheTimeLimit() throws Exception {
    BenchResult result = run(impostor("hang"), Duration.ofSeconds(3), swapOn("impostor"));

    assertThat(result.failures())
        .containsExactly(
            new BenchResult.Failure(swapOn("impostor"), "it hung, and was killed after 3 s"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Xms300m", "-Xmx64m", "-Xmx1g", "-XX:MaxRAMPercentage=1"})
  @Slow
  void aUsersHeapFlagNeverContradictsTheDefaults(String flag) throws Exception {
    Subject subject = new Subject("varhandle", List.of(), List.of(flag));

    assertThat(run(subject, PATIENT, swapOn("varhandle")).failures()).isEmpty();
    assertThat(Files.readString(folder.resolve(JmhLauncher.LOG)))
        .contains(flag, "-XX:+AlwaysPreTouch");
  }

  @Test
  void otherWorkIsWhatWasNeitherIdleNorOurs() {
    String process = "7 (a) b) S 1 1 1 0 -1 0 0 0 0 0 %s 20 0";
    ProcessorTime before =
        ProcessorTime.parse("cpu  0 0 0 0 0 0 0 0 0 0", process.formatted("0 0 0 0"));
    ProcessorTime after =
        ProcessorTime.parse("cpu  60 0 10 15 5 0 0 10 0 0", process.formatted("4 1 40 5"));

    assertThat(after.otherWorkSince(before)).as("20 used and 10 stolen, of 100").isEqualTo(0.3);
  }

  private static Case swapOn(String provider) {
    return new Case(Standard.PAIR_SWAP, Contender.on(provider, "swap"), 1);
  }

  /** The small heap must override the benchmarks' own, or no fork would start. */
  private Subject impostor(String fault) throws IOException {
    Path classes = Impostor.installIn(folder.resolve("my provider"));
    return new Subject(
        "impostor", List.of(classes), List.of("-Dimpostor.fault=" + fault, "-Xmx64m"));
  }

  private static Scenario studied(String name) {
    return Study.cases("any", List.of(2)).stream()
        .map(Case::scenario)
        .filter(scenario -> scenario.name().equals(name))
        .findAny()
        .orElseThrow();
  }

  private BenchResult run(Subject subject, Duration limit, Case... cases) throws Exception {
    BenchResult result;
    int millis = 25;
    do { // On a busy machine a thread may get no processor in a short iteration.
      Settings settings = new Settings(1, 2, millis, Duration.ZERO, limit);
      Plan plan =
          new Plan(
              List.of(subject.provider()), Set.of(), List.of(1), false, settings, List.of(cases));
      result = Bench.run(plan, subject, folder, (round, done) -> {});
      millis *= 4;
    } while (millis <= 400 && result.scores().stream().anyMatch(BenchTest::lacksAFigure));
    return result;
  }

  private static boolean lacksAFigure(Score score) {
    return score.forks().stream().flatMap(List::stream).anyMatch(value -> !Double.isFinite(value));
  }
}
