package io.gcas.conformance.faulty;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.Named.named;

import io.gcas.conformance.check.CheckOptions;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.check.Checker;
import io.gcas.conformance.check.Layer;
import io.gcas.conformance.check.Scope;
import io.gcas.conformance.fork.Subject;
import io.gcas.conformance.harness.Verdict;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import io.gcas.testing.Slow;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The kit against providers with one fault each.
 *
 * <p>Each meets just the rule that it breaks, in one layer at a time, so no layer can lose its
 * power unnoticed. {@code -Dgcas.faults.runs=10 -Dgcas.faults.allRules} gives each ten whole quick
 * checks with new seeds, and {@code -Dgcas.faults.only} takes a pattern of names.
 */
class FaultyProvidersTest {
  private static final int RUNS = Integer.getInteger("gcas.faults.runs", 1);
  private static final boolean ALL_RULES = Boolean.getBoolean("gcas.faults.allRules");

  @TempDir Path folder;
  private int checks;

  private static Stream<Class<?>> all() {
    return Stream.of(
            ValueFaults.class,
            ProgressFaults.class,
            RaceFaults.class,
            CrowdFaults.class,
            ShortcutFaults.class,
            ScheduleFaults.class,
            SteppingFaults.class,
            NativeFaults.class,
            ScaleFaults.class,
            UniversalFaults.class)
        .flatMap(group -> Arrays.stream(group.getClasses()))
        .sorted(Comparator.comparing(Class::getSimpleName));
  }

  static Stream<Named<Class<?>>> faultyProviders() {
    return all()
        .filter(type -> type.getSimpleName().matches(System.getProperty("gcas.faults.only", ".*")))
        .flatMap(type -> Collections.nCopies(RUNS, type).stream())
        .map(type -> named(type.getSimpleName(), type));
  }

  /**
   * No code can break rule 3.3 on x86-64. Rules 7.3 and 7.4 are about an operation's exceptions and
   * calls, which never reach a provider.
   */
  @Test
  void everyLayerAndEveryRuleThatAProviderCanBreakHasOne() {
    List<Breaks> faults = all().map(type -> type.getAnnotation(Breaks.class)).toList();
    Set<Rule> unbroken = EnumSet.allOf(Rule.class);
    faults.forEach(fault -> unbroken.remove(fault.rule()));

    assertThat(unbroken)
        .containsOnly(Rule.TOTAL_ORDER, Rule.UNIVERSAL_EXCEPTIONS, Rule.UNIVERSAL_REENTRY);
    assertThat(faults.stream().flatMap(fault -> Stream.of(fault.caughtBy())))
        .contains(Layer.values());
  }

  @ParameterizedTest
  @MethodSource("faultyProviders")
  @Slow
  void isRejectedUnderItsRuleByItsLayers(Class<?> provider) throws Exception {
    assumeTrue(
        Runtime.getRuntime().availableProcessors() > 1
            || provider.getEnclosingClass() == ValueFaults.class,
        "a race needs two processors");
    assumeTrue(
        OS.LINUX.isCurrentOs() || !provider.getSimpleName().matches("LeaksNative.*|NeverFrees.*"),
        "only Linux shows memory from malloc");
    assumeTrue(
        provider.getEnclosingClass() != NativeFaults.class
            || (OS.LINUX.isCurrentOs() && System.getProperty("os.arch").equals("amd64")),
        "the machine code is for Linux on x86-64");
    Breaks breaks = provider.getAnnotation(Breaks.class);
    if (ALL_RULES) {
      assertRejected(provider, breaks, Set.of(), Set.of());
    } else {
      for (Layer layer : breaks.caughtBy()) {
        assertRejected(provider, breaks, Set.of(breaks.rule()), Set.of(layer));
      }
    }
  }

  private void assertRejected(Class<?> provider, Breaks breaks, Set<Rule> rules, Set<Layer> layers)
      throws Exception {
    Rule rule = breaks.rule();
    CheckResult result = check(provider, rules, layers);
    if (RUNS == 1 && breaks.byChance() && result.verdict() == Verdict.PASSED) {
      System.out.println(provider.getSimpleName() + " was missed; a race gets a second try");
      result = check(provider, rules, layers);
    }

    assertThat(result.rule(rule).verdict())
        .as("%s with seed %s: %s", provider, result.options().seed(), result.rule(rule))
        .isEqualTo(Verdict.FAILED);
    assertThat(result.rule(rule).detail()).isNotBlank().containsPattern(breaks.says());
    assertThat(result.rule(rule).label()).as("neither a crash nor a hang").isEqualTo("failed");
    if (rule == Rule.HIDDEN_PROGRESS) {
      assertThat(result.rule(rule).detail())
          .containsPattern("at io.gcas.conformance.faulty.*java:\\d+");
    }
    System.out.println(
        provider.getSimpleName()
            + " breaks "
            + result.tests(Verdict.FAILED).stream()
                .map(test -> test.rule().id())
                .distinct()
                .toList());
  }

  /** Else the others could be rejected for what they inherit. */
  @Test
  @Slow
  void theProviderThatTheyAllExtendPasses() throws Exception {
    CheckResult result = check(SoundProvider.class, Set.of(), Set.of());

    assertThat(result.verdict())
        .as("seed %s: %s", result.options().seed(), result.tests(Verdict.FAILED))
        .isEqualTo(Verdict.PASSED);
    assertThat(result.rule(Rule.WAIT_FREEDOM).verdict()).isEqualTo(Verdict.NOT_CLAIMED);
    assertThat(result.rule(Rule.HIDDEN_PROGRESS).verdict()).isEqualTo(Verdict.PASSED);
  }

  @Test
  @Slow
  void aLoopThatTheKitCannotSeeIsNamedAsALimit() throws Exception {
    CheckResult result =
        check(Accidents.LoopsInTheJdk.class, Set.of(Rule.HIDDEN_PROGRESS), Set.of(Layer.STEPPING));

    assertThat(result.tests().stream().flatMap(test -> test.outcome().limits().stream()))
        .singleElement()
        .asString()
        .contains("the JDK's collections", "a retry loop");
  }

  @Test
  @Slow
  void aLongBackOffIsNoFault() throws Exception {
    CheckResult result =
        check(Accidents.BacksOff.class, Set.of(Rule.HIDDEN_PROGRESS), Set.of(Layer.STEPPING));

    assertThat(result.verdict()).as("%s", result.tests()).isEqualTo(Verdict.PASSED);
  }

  /** Returns the kinds that a provider makes itself, if only rules of those kinds are checked. */
  private static Set<Kind> kindsToCheck(Class<?> provider, Set<Rule> rules) {
    if (rules.isEmpty() || provider.getEnclosingClass() == UniversalFaults.class) {
      return Set.of();
    }
    Map<String, Kind> factories =
        Map.of(
            "newCell", Kind.GCAS,
            "newKeyedCell", Kind.KEYED,
            "newPairCell", Kind.PAIR,
            "newCounter", Kind.COUNTER);
    return Arrays.stream(provider.getDeclaredMethods())
        .map(method -> factories.get(method.getName()))
        .filter(Objects::nonNull)
        .collect(toSet());
  }

  private CheckResult check(Class<?> provider, Set<Rule> rules, Set<Layer> layers)
      throws Exception {
    List<Path> path = List.of(SoundProvider.register(folder, provider));
    long seed = RUNS == 1 ? checks++ : ThreadLocalRandom.current().nextLong();
    return Checker.check(
        new Subject(provider.getSimpleName(), path, List.of()),
        new CheckOptions(
            /* full= */ false,
            seed,
            new Scope(rules, layers, kindsToCheck(provider, rules)),
            /* failFast= */ true,
            folder),
        (test, share) -> {});
  }
}
