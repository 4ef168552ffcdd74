package io.gcas.conformance.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.Progress;
import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Entry;
import io.gcas.conformance.bench.MadeUp;
import io.gcas.conformance.bench.Plan;
import io.gcas.conformance.bench.Scenario;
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
import org.junit.jupiter.api.Test;

/**
 * What a report says of a supplied provider, where varhandle does 90, locking 30 and the JDK 100.
 */
class ComparisonTest {
  @Test
  void theThreeFormsGiveTheSameRatiosAndAdvice() throws IOException {
    Report report = report("mine", 0, entry -> entry.scenario() == Scenario.CELL ? 9 : 45);
    String[] advice = {
      "Pick varhandle: it is the fastest overall, and Universal is wait-free on it.",
      "mine against varhandle, the best built-in provider: faster on 0 and slower on 5 of 5"
          + " workloads, at 0.36 x its speed overall. It is weakest on cell, 1 thread, at 0.10 x."
    };

    assertThat(printed(report).replaceAll("\\s+", " "))
        .contains(advice)
        .contains(
            "Universal lock-free wait-free blocking increment, 1 thread AtomicReference 0.45 0.90 * 0.30")
        .contains("Fastest first: varhandle, then mine, then locking");
    assertThat(HtmlPage.of(report))
        .contains(advice)
        .contains("<title>GCAS provider comparison<", "<td>0.45</td><td>0.90 *</td><td>0.30</td>")
        .contains("varhandle, then mine, then locking");
    assertThat(JsonReport.of(report)).contains(advice).contains("\"ratio\": 0.45");
  }

  @Test
  void aTwinIsNeitherFasterNorSlower() {
    assertThat(advice(report("twin", 0, entry -> 95)))
        .contains("Pick varhandle: this run finds no faster one among twin and varhandle")
        .contains("no workload shows a difference", "which is no proven loss");
  }

  @Test
  void theAdviceWeighsSpeedAgainstTheGuarantee() {
    assertThat(advice(report("mine", 0, entry -> entry.scenario() == Scenario.CELL ? 45 : 200)))
        .contains("Pick mine: it is the fastest overall, and Universal is lock-free on it.")
        .contains("If Universal must be wait-free, pick varhandle.")
        .contains("varhandle is faster on: cell, 1 thread.");
  }

  @Test
  void aBusyMachineGetsAWarning() throws IOException {
    Report busy = report("mine", 0.5, entry -> 1);

    assertThat(List.of(printed(busy), HtmlPage.of(busy), JsonReport.of(busy)))
        .allSatisfy(text -> assertThat(text).contains("The machine was busy", "50%"));
    assertThat(printed(report("mine", 0.05, entry -> 1))).doesNotContain("busy");
  }

  @Test
  void aRatioWithAWideIntervalIsShownAsNoiseInTheSummaryToo() throws IOException {
    Report report =
        report(
            "mine",
            0,
            (entry, round) ->
                switch (entry.scenario()) {
                  case CELL -> round % 2 == 0 ? 20 : 700;
                  case PAIR_SWAP -> round % 2 == 0 ? 1 : 3;
                  default -> 45;
                });

    assertThat(printed(report, false))
        .containsPattern("cell, 1 thread +AtomicReference +noise +0.90")
        .containsPattern("pair swap, 1 thread +AtomicStampedReference +< 0.054");
    assertThat(printed(report, true)).contains("~292 +- ");
    assertThat(HtmlPage.of(report)).contains("<td>noise</td><td>0.90");
    assertThat(JsonReport.of(report)).contains("\"noise\": true");
  }

  @Test
  void theAnswerFitsAScreenAndVerboseAddsTheTables() {
    Report report = report("mine", 0, entry -> 45);

    assertThat(printed(report, false).lines().count()).isLessThan(30);
    assertThat(printed(report, false)).contains("Pick varhandle").doesNotContain("ops/us");
    assertThat(printed(report, true)).contains("ops/us").endsWith(printed(report, false));
  }

  @Test
  void thePageDrawsLatencyByPercentileOnALogarithmicScale() throws IOException {
    String page = HtmlPage.of(report("<b>", 0, entry -> 1));

    assertThat(page.substring(page.indexOf("<figure class=\"latency\"")))
        .containsSubsequence(">1 µs<", ">10 µs<", ">100 µs<", ">p50<", ">p90<", ">p99<", ">p99.9<")
        .contains("cy=\"270.0\" r=\"4\"><title>&lt;b&gt;: 1", "cy=\"10.0\" r=\"4\"><title>Atomic")
        .doesNotContain("<b>");
  }

  @Test
  void everyLineFitsATerminal() {
    assertThat(printed(report("long".repeat(30), 0.5, entry -> 1)).lines())
        .allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(100));
  }

  private static Report report(String name, double otherWork, ToDoubleFunction<Entry> speed) {
    return report(name, otherWork, (entry, round) -> speed.applyAsDouble(entry));
  }

  private static Report report(
      String name, double otherWork, ToDoubleBiFunction<Entry, Integer> speed) {
    Plan plan = new Plan(List.of(name, "varhandle", "locking"), Set.of(name), List.of(1), false);
    BenchResult bench =
        MadeUp.run(
            plan,
            otherWork,
            (entry, round) ->
                switch (entry.contender().provider().orElse("")) {
                  case "" -> 100;
                  case "varhandle" -> 90;
                  case "locking" -> 30;
                  default -> speed.applyAsDouble(entry, round);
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
