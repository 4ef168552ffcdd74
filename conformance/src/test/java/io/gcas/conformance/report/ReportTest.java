package io.gcas.conformance.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Case;
import io.gcas.conformance.bench.Contender;
import io.gcas.conformance.bench.MadeUp;
import io.gcas.conformance.bench.Plan;
import io.gcas.conformance.bench.Score;
import io.gcas.conformance.bench.Standard;
import io.gcas.conformance.check.CheckOptions;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.check.Layer;
import io.gcas.conformance.check.RuleResult;
import io.gcas.conformance.check.Scope;
import io.gcas.conformance.check.TestResult;
import io.gcas.conformance.fork.Discovery;
import io.gcas.conformance.fork.ProviderInfo;
import io.gcas.conformance.harness.Evidence;
import io.gcas.conformance.harness.Outcome;
import io.gcas.conformance.harness.Status;
import io.gcas.conformance.harness.Verdict;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import io.gcas.testing.Child;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class ReportTest {
  /** Markup, quotes, a format, a path, terminal controls, and what XML cannot hold at all. */
  private static final String ODD =
      "<b x='1'>\"&amp;]]> %s ../é😀\\\033[2J\r\0\u009b\u202e\uffff\ud800";

  private static final String ODD_AS_SHOWN =
      "<b x='1'>\"&amp;]]> %s ../é😀\\\\u001b[2J\\u000d\\u0000\\u009b\\u202e\\uffff\\ud800";

  @TempDir Path folder;

  @Test
  void thePageShowsAProvidersTextAsText() throws Exception {
    Document page = written(report(ODD, Verdict.FAILED), Report.HTML);

    assertThat(find(page, "count(//b | //script | //*[@src or @href[not(starts-with(., '#'))]])"))
        .isEqualTo("0");
    assertThat(find(page, "(//thead)[3]//th[2]")).isEqualTo(ODD_AS_SHOWN);
    assertThat(find(page, "//figure//th[@scope='row']")).isEqualTo(ODD_AS_SHOWN);
  }

  @Test
  void aRuleLinksToItsText() throws Exception {
    Document page = written(report("mine", Verdict.PASSED), Report.HTML);

    assertThat(find(page, "//section[concat('#', @id) = //a/@href]"))
        .contains(Rule.ATOMICITY.title(), "Intent:");
    RuleTexts texts = new RuleTexts();
    assertThat(Rule.values())
        .allSatisfy(rule -> assertThat(texts.html(rule)).contains("<em>Intent:"));
  }

  @Test
  void aCrashIsNotCalledABrokenRule() {
    TestResult crash =
        new TestResult(
            Rule.PROVIDER,
            Layer.CONTRACT,
            "any",
            new Outcome(Status.CRASHED, "SIGSEGV"),
            Duration.ZERO);
    CheckOptions options = new CheckOptions(false, 7, Scope.of(Rule.PROVIDER), false, folder);
    CheckResult check = new CheckResult("mine", options, List.of(crash), Duration.ZERO);

    assertThat(Phrases.conclusion(check)).isEqualTo("crashed");
    assertThat(check.rule(Rule.PROVIDER).label()).isEqualTo("crashed");
  }

  @Test
  void aRuleThatFailFastSkippedSaysSo() {
    TestResult skipped =
        new TestResult(
            Rule.ATOMICITY, Layer.STRESS, "", Outcome.SKIPPED_BY_FAIL_FAST, Duration.ZERO);

    assertThat(new RuleResult(Rule.ATOMICITY, List.of(skipped), true).label())
        .isEqualTo("skipped by --fail-fast");
  }

  @Test
  void weakEvidenceStandsBesideTheVerdictInEveryForm() throws Exception {
    Report weak = report("mine", new Outcome(Status.WEAK, "12 samples"));
    String conclusion = "keeps the selected rules, on weak evidence for 2.1";

    assertThat(printed(weak).replaceAll("\\s+", " ")).contains(conclusion);
    assertThat(find(written(weak, Report.HTML), "//p[@class='conclusion unsure']"))
        .contains(conclusion);
    assertThat(JsonReport.of(weak)).contains("\"evidence\": \"WEAK\"").doesNotContain("STRONG");
    assertThat(find(written(weak, Report.JUNIT), "concat(//property/@value, ' ', //system-out)"))
        .isEqualTo("WEAK weak evidence: only 12 samples");
    assertThat(printed(report("mine", Verdict.PASSED))).contains("on strong evidence");
  }

  @Test
  void aLimitStandsBesideTheVerdict() {
    Report report = report("mine", new Outcome(Status.PASSED, "", List.of("one call is opaque")));

    assertThat(printed(report).replaceAll("\\s+", " "))
        .contains(
            "cannot see inside some calls, which limits 2.1",
            "Rule 2.1 on mine: one call is opaque");
    assertThat(JsonReport.of(report)).contains("\"Rule 2.1 on mine: one call is opaque\"");
  }

  @Test
  void theWordsOfAProviderDecideNothing() {
    Report report = report("mine", new Outcome(Status.FAILED, "hung: said the provider"));

    assertThat(printed(report)).contains("breaks 2.1");
    assertThat(JsonReport.of(report)).contains("\"accident\": null");
  }

  @Test
  void aRuleHasNotPassedWhileOneOfItsTestsCouldNotRun() {
    Rule rule = Rule.LOCK_FREEDOM;
    List<TestResult> tests =
        List.of(
            new TestResult(
                rule, Layer.STEPPING, "a", new Outcome(Status.PASSED, ""), Duration.ZERO),
            new TestResult(
                rule, Layer.FREEZING, "b", new Outcome(Status.NOT_RUN_HERE, ""), Duration.ZERO));
    CheckOptions options = new CheckOptions(false, 7, Scope.of(rule), false, folder);
    CheckResult check = new CheckResult("mine", options, tests, Duration.ZERO);

    assertThat(check.rule(rule).verdict()).isEqualTo(Verdict.NOT_RUN_HERE);
    assertThat(check.rule(rule).label()).isEqualTo("not checked in full");
    assertThat(check.verdict()).isEqualTo(Verdict.PASSED);
    assertThat(Phrases.conclusion(check)).endsWith("partial evidence: 6.2 not checked in full");
  }

  @ParameterizedTest
  @CsvSource({"THROWING_COMPARATOR, PARTIAL, not checked in full", "WAIT_FREEDOM, STRONG, passed"})
  void aTestThatIsNotClaimedLeavesAGapUnlessTheRuleIsAboutProgress(
      Rule rule, Evidence evidence, String label) {
    List<TestResult> tests =
        Stream.of(Status.PASSED, Status.NOT_CLAIMED)
            .map(
                status ->
                    new TestResult(
                        rule, Layer.PROGRESS, "any", new Outcome(status, ""), Duration.ZERO))
            .toList();

    assertThat(new RuleResult(rule, tests, true).evidence()).isEqualTo(evidence);
    assertThat(new RuleResult(rule, tests, true).label()).isEqualTo(label);
    assertThat(new RuleResult(rule, tests.subList(1, 2), true).evidence())
        .isEqualTo(Evidence.PARTIAL);
  }

  @Test
  void aCheckOfOneKindNamesItAndPassesNoRuleThatHasOtherTests() {
    Scope scope = new Scope(Set.of(), Set.of(), Set.of(Kind.KEYED));
    TestResult test =
        new TestResult(
            Rule.ATOMICITY, Layer.RACING, "any", new Outcome(Status.PASSED, ""), Duration.ZERO);
    CheckOptions options = new CheckOptions(false, 7, scope, false, folder);
    CheckResult check = new CheckResult("mine", options, List.of(test), Duration.ZERO);

    assertThat(check.rule(Rule.ATOMICITY).label()).isEqualTo("not checked in full");
    assertThat(Phrases.conclusion(check))
        .isEqualTo(
            "passes the tests of --kind keyed, on partial evidence: 2.1 not checked in full");
  }

  @Test
  void aChartDrawsTheMeanAndItsInterval() throws Exception {
    Document page = written(report("mine", Verdict.PASSED), Report.HTML);

    assertThat(find(page, "concat(//svg/line/@x1, ' ', //svg/rect/@width, ' ', //svg/line/@x2)"))
        .isEqualTo("58.8% 78.4% 98.0%");
    assertThat(find(page, "//td[@class='score']")).isEqualTo("80 ± 20");
  }

  @ParameterizedTest
  @CsvSource({"PASSED, 0 0 0", "FAILED, 1 0 0", "DID_NOT_RUN, 0 1 0", "NOT_RUN_HERE, 0 0 1"})
  void junitXmlCountsEachVerdictAsItsOwnKind(Verdict verdict, String counts) throws Exception {
    Document xml = written(report(ODD, verdict), Report.JUNIT);

    assertThat(find(xml, "//testsuite/@name")).isEqualTo(ODD_AS_SHOWN);
    assertThat(find(xml, "concat(//@failures, ' ', //@errors, ' ', //@skipped)")).isEqualTo(counts);
    assertThat(find(xml, "concat(count(//failure), ' ', count(//error), ' ', count(//skipped))"))
        .isEqualTo(counts);
  }

  @Test
  void jsonEscapesAProvidersText() {
    assertThat(JsonReport.of(report(ODD, Verdict.FAILED)))
        .contains(
            "\"name\": \"<b x='1'>\\\"&amp;]]> %s ../é😀\\\\\\u001b[2J\\r\\u0000\\u009b\\u202e\\uffff\\ufffd\",")
        .doesNotContainPattern("[\\p{C}&&[^\n]]");
  }

  @Test
  void jsonHasNoNumberForWhatWasNotMeasured() {
    Case cell = new Case(Standard.CELL, Contender.on("mine", "cell"), 1);
    Score score = MadeUp.score(cell, 1, Double.NaN, Double.POSITIVE_INFINITY);
    Report other = report("mine", Verdict.PASSED);
    Plan plan = other.bench().orElseThrow().plan();
    BenchResult bench = new BenchResult(plan, List.of(score), List.of(), Double.NaN);
    Report report =
        new Report(
            Instant.EPOCH,
            other.machine(),
            other.found(),
            List.of(),
            List.of(),
            Optional.of(bench),
            other.rerun());

    assertThat(JsonReport.of(report).replaceAll("\\s", ""))
        .contains("\"values\":[1.0,null,null]", "\"mean\":null", "\"otherWork\":null")
        .contains("\"evidence\":null", "\"checks\":[]")
        .doesNotContain("NaN", "Infinity");
  }

  @Test
  void theTerminalReceivesNoControlCharacter() {
    assertThat(printed(report(ODD, Verdict.FAILED)))
        .contains(ODD_AS_SHOWN)
        .doesNotContainPattern("[\\p{C}&&[^\n]]");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "spells a POSIX path")
  void aFailureNamesTheRuleWhatWasSeenAndHowToRepeatIt() {
    assertThat(printed(report("mine", Verdict.FAILED)))
        .contains(
            "mine: rule 2.1 failed: " + Rule.ATOMICITY.title(),
            "two swaps: seen by mine",
            "Repeat with: './my kit/gcas' check --provider mine --provider-path '/a b.jar' --jvm-arg -Xss1m --rule 2.1 --seed 7",
            "breaks 2.1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "two words", "it's", "$HOME `id` \\ \" *;~", "tab\tand\nline\033%s"})
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs a POSIX shell")
  void aShellReadsAQuotedWordBackUnchanged(String word) {
    assertThat(
            Child.run(new ProcessBuilder("sh", "-c", "printf '[%s]' " + Text.shellWord(word)))
                .succeeded())
        .isEqualTo("[" + word + "]");
  }

  @ParameterizedTest
  @CsvSource({
    "PASSED, PASSED",
    "NOT_RUN_HERE, PASSED",
    "DID_NOT_RUN, DID_NOT_RUN",
    "FAILED, FAILED"
  })
  void tooFewProcessorsDoNotFailARun(Verdict test, Verdict run) {
    assertThat(report("mine", test).verdict()).isEqualTo(run);
  }

  @Test
  void onlyTheThreeReportsAreWritten() throws IOException {
    Path notes = Files.writeString(folder.resolve("report.html"), "the user's own");

    report(ODD, Verdict.FAILED).write(folder);

    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("report.html", Report.HTML, Report.JSON, Report.JUNIT);
    assertThat(notes).hasContent("the user's own");
  }

  private Report report(String name, Verdict verdict) {
    return report(name, new Outcome(Status.valueOf(verdict.name()), "seen by " + name));
  }

  private Report report(String name, Outcome outcome) {
    ProviderInfo provider = new ProviderInfo(name, 0, name, name, Optional.of(name), Map.of());
    TestResult test =
        new TestResult(Rule.ATOMICITY, Layer.STRESS, "two swaps", outcome, Duration.ZERO);
    CheckOptions options = new CheckOptions(false, 7, Scope.of(Rule.ATOMICITY), false, folder);
    Case subject = new Case(Standard.CELL, Contender.on(name, "cell"), 1);
    Score score = MadeUp.score(subject, 71.9490, 80, 88.0510); // 80 +- 20
    Score usual = MadeUp.score(subject.by(Contender.ATOMIC_REFERENCE), 1, 1, 1);
    Plan plan = MadeUp.plan(List.of(name), Set.of(name), List.of(3), true);
    return new Report(
        Instant.EPOCH,
        Machine.current(),
        new Discovery(List.of(provider), List.of(name)),
        List.of(),
        List.of(new CheckResult(name, options, List.of(test), Duration.ZERO)),
        Optional.of(new BenchResult(plan, List.of(score, usual), List.of(), 0)),
        new Rerun("./my kit/gcas", List.of(Path.of("/a b.jar")), List.of("-Xss1m"), List.of()));
  }

  private static String printed(Report report) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(new PrintStream(bytes, true, UTF_8));
    terminal.printProviders(report.found());
    terminal.print(report, true);
    return bytes.toString(UTF_8).replace(System.lineSeparator(), "\n");
  }

  /** The page is well-formed XML too, so a strict parser can read both. */
  private Document written(Report report, String file) throws Exception {
    report.write(folder);
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(folder.resolve(file).toFile());
  }

  private static String find(Document document, String path) throws Exception {
    return XPathFactory.newInstance().newXPath().evaluate(path, document);
  }
}
