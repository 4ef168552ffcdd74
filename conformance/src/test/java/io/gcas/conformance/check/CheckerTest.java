package io.gcas.conformance.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gcas.conformance.faulty.Accidents;
import io.gcas.conformance.faulty.RaceFaults;
import io.gcas.conformance.faulty.ScheduleFaults;
import io.gcas.conformance.faulty.SoundProvider;
import io.gcas.conformance.faulty.ValueFaults;
import io.gcas.conformance.fork.Subject;
import io.gcas.conformance.harness.Evidence;
import io.gcas.conformance.harness.Status;
import io.gcas.conformance.harness.Verdict;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import io.gcas.testing.Child;
import io.gcas.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever goes wrong, a test that did not pass is never reported as passed. */
@Slow
class CheckerTest {
  @TempDir Path folder;

  @Test
  void aHangFailsAtTheTimeLimitAndSaysWhere() throws Exception {
    Scope rules = Scope.of(Rule.COUNTER_SEQUENCE, Rule.REFERENCES, Rule.COUNTER_ATOMICITY);
    CheckOptions options = new CheckOptions(false, 1, rules, false, folder, Duration.ofSeconds(4));
    CheckResult result = check(subject(Accidents.Hangs.class), options);

    assertThat(result.verdict()).isEqualTo(Verdict.FAILED);
    assertThat(result.rule(Rule.COUNTER_SEQUENCE).detail())
        .startsWith("hung")
        .contains("parkForever");
    assertThat(result.tests())
        .filteredOn(test -> test.status() == Status.SKIPPED)
        .hasSize(result.tests().size() - 1);
  }

  @Test
  void aCrashFailsAndItsLogGoesToTheOutputDirectory() throws Exception {
    CheckResult result =
        check(
            subject(Accidents.Crashes.class),
            Rule.COUNTER_SEQUENCE,
            Rule.REFERENCES,
            Rule.INTERRUPTS);

    assertThat(result.verdict()).isEqualTo(Verdict.FAILED);
    assertThat(result.rule(Rule.COUNTER_SEQUENCE).detail())
        .startsWith("crashed")
        .contains("fatal error");
    assertThat(result.tests(Verdict.FAILED))
        .extracting(test -> test.outcome().label())
        .containsExactly("crashed");
    assertThat(result.tests(Verdict.DID_NOT_RUN))
        .extracting(TestResult::status)
        .containsOnly(Status.SKIPPED);
    assertThat(folder.resolve("logs")).isDirectoryContaining("glob:**Crashes-crash-*.log");
  }

  @Test
  void anExitStatusOfZeroIsNotAPass() throws Exception {
    CheckResult result = check(subject(Accidents.ExitsWithZero.class), Rule.COUNTER_SEQUENCE);

    assertThat(result.verdict()).isEqualTo(Verdict.FAILED);
  }

  @Test
  void noOtherProviderStandsInForAMissingOne() throws Exception {
    CheckResult result = check(new Subject("absent"), Rule.SWAP, Rule.NO_TORN_READ);

    assertThat(result.verdict()).isEqualTo(Verdict.DID_NOT_RUN);
    assertThat(result.tests())
        .allMatch(test -> test.outcome().detail().contains("named \"absent\""));
  }

  @Test
  void aForkHasTheFlagsOrTestsNothing() throws Exception {
    CheckResult without = check(subject(Accidents.NeedsFlag.class), Rule.COUNTER_SEQUENCE);
    CheckResult with =
        check(subject(Accidents.NeedsFlag.class, "-Dflag=a b"), Rule.COUNTER_SEQUENCE);

    assertThat(without.verdict()).isEqualTo(Verdict.DID_NOT_RUN);
    assertThat(without.rule(Rule.COUNTER_SEQUENCE).detail()).contains("set the flag");
    assertThat(with.verdict()).isEqualTo(Verdict.PASSED);
  }

  @Test
  void aJvmThatDoesNotStartTestsNothing() throws Exception {
    CheckResult result = check(subject(SoundProvider.class, "-XX:+NoSuchFlag"), Rule.SWAP);

    assertThat(result.verdict()).isEqualTo(Verdict.DID_NOT_RUN);
    assertThat(result.rule(Rule.SWAP).detail()).contains("NoSuchFlag");
  }

  @Test
  void tooFewProcessorsDoNotCountAgainstAProvider() throws Exception {
    Subject subject = subject(SoundProvider.class, "-XX:ActiveProcessorCount=3");
    CheckResult result = check(subject, Rule.COUNTER_SEQUENCE, Rule.TOTAL_ORDER);

    assertThat(result.rule(Rule.TOTAL_ORDER).verdict()).isEqualTo(Verdict.NOT_RUN_HERE);
    assertThat(result.rule(Rule.TOTAL_ORDER).detail()).contains("needs 4 processors");
    assertThat(result.verdict()).isEqualTo(Verdict.PASSED);
  }

  @Test
  void anEmptyJcstressListIsNotAPass() throws Exception {
    Path shadow = folder.resolve("shadow");
    Files.createFile(Files.createDirectories(shadow.resolve("META-INF")).resolve("TestList"));
    Subject subject = subject(SoundProvider.class, "-Xbootclasspath/a:" + shadow);
    CheckResult result = check(subject, Rule.NO_STORE_BUFFERING);

    assertThat(result.verdict()).isEqualTo(Verdict.DID_NOT_RUN);
    assertThat(result.rule(Rule.NO_STORE_BUFFERING).detail()).contains("annotation processing");
  }

  @Test
  void aLinkageErrorThatJcstressWouldSkipFails() throws Exception {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "jcstress needs two processors");
    CheckResult result = check(subject(Accidents.FailsToLink.class), Rule.NO_STORE_BUFFERING);

    assertThat(result.verdict()).isEqualTo(Verdict.FAILED);
    assertThat(result.rule(Rule.NO_STORE_BUFFERING).detail()).contains("API_MISMATCH", "cas128");
  }

  @Test
  void failingFastLeavesLaterLayersUnrun() throws Exception {
    CheckOptions options = new CheckOptions(false, 1, Scope.of(Rule.WITNESS), true, folder);
    CheckResult result = check(subject(ValueFaults.ExchangeReturnsUpdate.class), options);

    assertThat(result.tests(Verdict.FAILED))
        .extracting(TestResult::layer)
        .containsOnly(Layer.CONTRACT);
    assertThat(result.tests(Verdict.DID_NOT_RUN))
        .allMatch(test -> test.status() == Status.SKIPPED)
        .extracting(TestResult::layer)
        .containsOnly(Layer.RACING, Layer.STEPPING);
  }

  @Test
  void theGuideShowsARealFailure() throws Exception {
    Rule rule = Rule.COMPARED_FIELDS;
    CheckResult result = check(subject(ValueFaults.UnsignedSecondWord.class), rule);
    String guide = Files.readString(Child.ROOT.resolve("docs/writing-a-provider.md"));

    TestResult failure = result.tests(Verdict.FAILED).get(0);
    assertThat(guide.replaceAll("\\s+", " "))
        .contains(rule.title() + " " + failure.name() + ": " + failure.outcome().text());
  }

  @Test
  void theSeedAndTheRuleRepeatAFailure() throws Exception {
    Subject subject = subject(ValueFaults.UnsignedKeys.class);
    CheckResult all = check(subject, new CheckOptions(false, 7, Scope.of(), true, folder));
    CheckResult one =
        check(subject, new CheckOptions(false, 7, Scope.of(Rule.ATOMICITY), true, folder));

    assertThat(one.rule(Rule.ATOMICITY).detail())
        .contains("on what should be")
        .isEqualTo(all.rule(Rule.ATOMICITY).detail());
  }

  @Test
  void aForcedScheduleNamesItsStepAndCallsAndRepeatsExactly() throws Exception {
    Subject subject = subject(ScheduleFaults.ReadsWithoutTheLock.class);
    CheckOptions options = new CheckOptions(false, 1, Scope.of(Rule.NO_TORN_READ), false, folder);
    String first = checkOnly(Layer.STEPPING, subject, options).rule(Rule.NO_TORN_READ).detail();

    assertThat(first)
        .containsPattern(
            "At its step 2, at .*get\\(ScheduleFaults.java:\\d+\\), another thread called:")
        .contains("set(4, 4)", "get() returned (2, 4)")
        .isEqualTo(checkOnly(Layer.STEPPING, subject, options).rule(Rule.NO_TORN_READ).detail());
  }

  @Test
  void whereNoThreadCanBeFrozenProgressHasNotPassed() throws Exception {
    Subject subject = subject(SoundProvider.class, "-Djna.nounpack=true", "-Djna.nosys=true");
    CheckResult result = check(subject, Rule.LOCK_FREEDOM);

    assertThat(result.verdict()).isEqualTo(Verdict.PASSED);
    assertThat(result.evidence()).isNotEqualTo(Evidence.STRONG);
    assertThat(result.rule(Rule.LOCK_FREEDOM).label()).isEqualTo("not checked in full");
    assertThat(result.rule(Rule.LOCK_FREEDOM).detail()).startsWith("native code was not checked");
  }

  /** The JVM stops all threads every millisecond, and a frozen one holds each such stop up. */
  @Test
  void aSafepointIsNoLock() throws Exception {
    Subject subject =
        subject(
            SoundProvider.class,
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:+SafepointALot",
            "-XX:GuaranteedSafepointInterval=1");
    CheckOptions options = new CheckOptions(false, 1, Scope.of(Rule.LOCK_FREEDOM), false, folder);
    CheckResult result = checkOnly(Layer.FREEZING, subject, options);

    assertThat(result.verdict()).as("%s", result.tests()).isEqualTo(Verdict.PASSED);
  }

  @Test
  void aWrongValueIsNotBlamedOnLaterRulesToo() throws Exception {
    CheckResult result =
        check(subject(ValueFaults.ExchangeReturnsUpdate.class), Rule.WITNESS, Rule.ANY_THREAD);

    assertThat(result.tests(Verdict.FAILED))
        .extracting(TestResult::rule)
        .containsOnly(Rule.WITNESS);
  }

  /** Rule 3.2 has two races, and this provider passes one and fails the other. */
  @Test
  void aFullCheckRunsJcstressesLauncher() throws Exception {
    Scope scope = new Scope(Set.of(Rule.NO_STORE_BUFFERING), Set.of(), Set.of(Kind.GCAS));
    CheckResult result =
        check(
            subject(RaceFaults.ReleaseSet.class), new CheckOptions(true, 1, scope, false, folder));

    assertThat(result.tests())
        .filteredOn(test -> test.name().endsWith("(launcher)"))
        .extracting(TestResult::verdict)
        .containsExactly(Verdict.FAILED, Verdict.PASSED);
  }

  @Test
  void aCheckOfOneKindUsesNoOther() throws Exception {
    Scope scope = new Scope(Set.of(), Set.of(Layer.CONTRACT), Set.of(Kind.PAIR));
    CheckResult result =
        check(subject(Accidents.Crashes.class), new CheckOptions(false, 1, scope, false, folder));

    assertThat(result.verdict()).isEqualTo(Verdict.PASSED);
    assertThat(result.rules())
        .extracting(RuleResult::rule)
        .contains(Rule.PROVIDER, Rule.LIFETIME)
        .doesNotContain(Rule.COUNTER_SEQUENCE, Rule.NO_TORN_READ);
  }

  @Test
  void aRaceWhoseCallsNeverOverlapHasNotRun() throws Exception {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "a race needs two processors");
    CheckOptions options =
        new CheckOptions(false, 1, Scope.of(Rule.COUNTER_ATOMICITY), false, folder);
    CheckResult result = checkOnly(Layer.RACING, subject(Accidents.NeverOverlaps.class), options);

    assertThat(result.verdict()).isEqualTo(Verdict.DID_NOT_RUN);
    assertThat(result.rule(Rule.COUNTER_ATOMICITY).detail()).contains("no two calls overlapped");
  }

  @Test
  void aNameIsOnlyText() throws Exception {
    List<Path> path = subject(Accidents.OddName.class).providerPath();
    CheckResult result =
        check(new Subject(Accidents.OddName.NAME, path, List.of()), Rule.COUNTER_SEQUENCE);

    assertThat(result.verdict()).isEqualTo(Verdict.PASSED);
    assertThat(folder.resolve("logs")).isDirectoryContaining("regex:.*/_b_na_ve\\w+-check.log");
  }

  private Subject subject(Class<?> provider, String... jvmArgs) throws IOException {
    Path path = SoundProvider.register(folder.resolve("a provider"), provider);
    return new Subject(provider.getSimpleName(), List.of(path), List.of(jvmArgs));
  }

  private CheckResult check(Subject subject, Rule... rules) throws Exception {
    return check(subject, new CheckOptions(false, 1, Scope.of(rules), false, folder));
  }

  private static CheckResult checkOnly(Layer layer, Subject subject, CheckOptions options)
      throws Exception {
    Scope scope = new Scope(options.scope().rules(), Set.of(layer), Set.of());
    return check(
        subject, new CheckOptions(options.full(), 1, scope, false, options.outputDirectory()));
  }

  private static CheckResult check(Subject subject, CheckOptions options) throws Exception {
    List<TestResult> heard = new ArrayList<>();
    CheckResult result = Checker.check(subject, options, (test, share) -> heard.add(test));
    assertThat(heard).isNotEmpty().isEqualTo(result.tests());
    return result;
  }
}
