package io.gcas.conformance.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.Progress;
import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Case;
import io.gcas.conformance.bench.MadeUp;
import io.gcas.conformance.bench.Plan;
import io.gcas.conformance.bench.Score;
import io.gcas.conformance.bench.Standard;
import io.gcas.conformance.fork.Discovery;
import io.gcas.conformance.fork.ProviderInfo;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * What a report says of a supplied provider, where varhandle does 90, locking 30 and the JDK 100.
 */
class ComparisonTest {
  @Test
  void theThreeFormsGiveTheSameFiguresAndAdvice() throws IOException {
    Report report = report("mine", 0, each -> each.scenario().equals(Standard.CELL) ? 9 : 45);
    String[] advice = {
      "Pick varhandle: it is the fastest overall, and Universal is wait-free on it.",
      "mine against varhandle, the best built-in provider: faster on 0 and slower on 6 of 6"
          + " workloads, at 0.38 x its speed overall. It is weakest on cell, 1 thread, at 0.10 x."
    };

    assertThat(printed(report).replaceAll("\\s+", " "))
        .contains(advice)
        .contains(
            "Universal lock-free wait-free blocking increment, 1 thread ops/us 45 (2) 90 (1) 30 (3) 100")
        .contains("Fastest first: varhandle, then mine, then locking");
    assertThat(HtmlPage.of(report))
        .contains(advice)
        .contains("<title>GCAS provider comparison<", "<td>45 (2)</td><td>90 (1)</td>")
        .contains("varhandle, then mine, then locking");
    assertThat(JsonReport.of(report)).contains(advice).contains("\"ratio\": 0.45");
  }

  @Test
  void aTwinIsNeitherFasterNorSlower() {
    assertThat(advice(report("twin", 0, each -> 95)))
        .contains("Pick varhandle: this run finds no faster one among twin and varhandle")
        .contains("no workload shows a difference", "which is no proven loss");
  }

  @Test
  void theAdviceWeighsSpeedAgainstTheGuarantee() {
    assertThat(advice(report("mine", 0, each -> each.scenario().equals(Standard.CELL) ? 45 : 200)))
        .contains("Pick mine: it is the fastest overall, and Universal is lock-free on it.")
        .contains("If Universal must be wait-free, pick varhandle.")
        .contains("varhandle is faster on: cell, 1 thread.");
  }

  @Test
  void aBusyMachineGetsAWarning() throws IOException {
    Report busy = report("mine", 0.5, each -> 1);

    assertThat(List.of(printed(busy), HtmlPage.of(busy), JsonReport.of(busy)))
        .allSatisfy(text -> assertThat(text).contains("The machine was busy", "50%"));
    assertThat(printed(report("mine", 0.05, each -> 1))).doesNotContain("was busy");
  }

  @Test
  void aFigureWithAWideIntervalIsMarkedAndNeverHidden() throws IOException {
    Report report = report("mine", 0, (each, round) -> round % 2 == 0 ? 20 : 700);

    assertThat(printed(report, false)).containsPattern("cell, 1 thread +ops/us +~292 +90 +30 +100");
    assertThat(printed(report, true)).contains("~292 +- ");
    assertThat(HtmlPage.of(report)).contains("<td>~292</td><td>90");
    assertThat(JsonReport.of(report)).contains("\"noise\": true");
  }

  @Test
  void aContenderThatNeverSettledIsNamed() {
    BenchResult steady = report("mine", 0, each -> 45).bench().orElseThrow();
    Score first = steady.scores().get(0);
    Score restless = first.followedBy(new Score(first.subject(), first.forks(), false));

    assertThat(Phrases.warnings(steady)).isEmpty();
    assertThat(Phrases.warnings(new BenchResult(steady.plan(), List.of(restless), List.of(), 0)))
        .singleElement()
        .asString()
        .contains("did not settle", "increment, mine, 1 thread");
  }

  @Test
  void theAnswerFitsAScreenAndVerboseAddsTheTables() {
    Report report = report("mine", 0, each -> 45);

    assertThat(printed(report, false).lines().count()).isLessThan(30);
    assertThat(printed(report, false)).contains("Pick varhandle").doesNotContain("bytes/op");
    assertThat(printed(report, true)).contains("bytes/op").endsWith(printed(report, false));
  }

  @Test
  void thePageDrawsLatencyByPercentileOnALogarithmicScale() throws IOException {
    String page = HtmlPage.of(report("<b>", 0, each -> 1));

    assertThat(page.substring(page.indexOf("<figure class=\"latency\"")))
        .containsSubsequence(">1 µs<", ">10 µs<", ">100 µs<", ">p50<", ">p90<", ">p99<", ">p99.9<")
        .contains("cy=\"270.0\" r=\"4\"><title>&lt;b&gt;: 1", "cy=\"10.0\" r=\"4\"><title>Atomic")
        .doesNotContain("<b>");
  }

  @Test
  void eachLineOfTheLatencyChartHasAStyleOfItsOwn() throws IOException {
    String page = HtmlPage.of(report("mine", 0, each -> 1));

    assertThat(Pattern.compile("<g class=\"(.*? (dashes\\d))\"").matcher(page).results().toList())
        .hasSize(7)
        .allSatisfy(
            line ->
                assertThat(
                        line.group(2).equals("dashes0") || page.contains(".jdk." + line.group(2)))
                    .isTrue())
        .extracting(line -> line.group(1))
        .doesNotHaveDuplicates();
  }

  @Test
  void everyLineFitsATerminal() {
    assertThat(printed(report("long".repeat(30), 0.5, each -> 1)).lines())
        .allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(100));
  }

  private static Report report(String name, double otherWork, ToDoubleFunction<Case> speed) {
    return report(name, otherWork, (each, round) -> speed.applyAsDouble(each));
  }

  private static Report report(
      String name, double otherWork, ToDoubleBiFunction<Case, Integer> speed) {
    Plan plan = MadeUp.plan(List.of(name, "varhandle", "locking"), Set.of(name), List.of(1), false);
    BenchResult bench =
        MadeUp.run(
            plan,
            otherWork,
            (each, round) ->
                switch (each.contender().provider().orElse("")) {
                  case "" -> 100;
                  case "varhandle" -> 90;
                  case "locking" -> 30;
                  default -> speed.applyAsDouble(each, round);
                });
    List<ProviderInfo> providers =
        List.of(
            provider(name, Progress.LOCK_FREE),
            provider("varhandle", Progress.WAIT_FREE),
            provider("locking", Progress.BLOCKING));
    return new Report(
        Instant.EPOCH,
        Machine.current(),
        new Discovery(providers, List.of()),
        List.of(),
        List.of(),
        Optional.of(bench),
        new Rerun("gcas", List.of(), List.of(), List.of()));
  }

  private static ProviderInfo provider(String name, Progress progress) {
    return new ProviderInfo(name, 0, name, "", Optional.empty(), Map.of("Universal", progress));
  }

  private static String advice(Report report) {
    return String.join(" ", new Advice(report.bench().orElseThrow(), report.found()).sentences());
  }

  private static String printed(Report report) {
    return printed(report, true);
  }

  private static String printed(Report report, boolean verbose) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new Terminal(new PrintStream(bytes, true, UTF_8)).print(report, verbose);
    return bytes.toString(UTF_8);
  }
}
