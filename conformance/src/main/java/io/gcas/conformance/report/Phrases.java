package io.gcas.conformance.report;

import static io.gcas.conformance.fork.ProviderInfo.KINDS;
import static java.util.stream.Collectors.joining;

import io.gcas.api.Progress;
import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Estimate;
import io.gcas.conformance.bench.Group;
import io.gcas.conformance.bench.Group.Place;
import io.gcas.conformance.bench.Ratio;
import io.gcas.conformance.bench.Score;
import io.gcas.conformance.bench.Settings;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.check.Scope;
import io.gcas.conformance.check.TestResult;
import io.gcas.conformance.fork.Discovery;
import io.gcas.conformance.fork.ProviderInfo;
import io.gcas.conformance.harness.LoadFailure;
import io.gcas.conformance.harness.Verdict;
import io.gcas.conformance.model.Rule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What the terminal and the page both say. Nothing here is escaped yet. */
final class Phrases {
  /** Other work is worth a warning once it takes this share of the machine. */
  private static final double BUSY = 0.1;

  private Phrases() {}

  static String conclusion(CheckResult check) {
    return switch (check.verdict()) {
      case PASSED ->
          passed(check.options().scope()) + ", on " + evidence(check) + blindSpots(check);
      case FAILED -> failures(check.tests(Verdict.FAILED));
      case DID_NOT_RUN -> "is not known to conform";
      case NOT_RUN_HERE, NOT_CLAIMED -> "was not tested";
    };
  }

  private static String passed(Scope scope) {
    if (!scope.options().isEmpty()) {
      return "passes the tests of " + String.join(" ", scope.options());
    }
    return scope.equals(Scope.of()) ? "conforms" : "keeps the selected rules";
  }

  /** Names the rules whose tests could not see inside some calls. */
  private static String blindSpots(CheckResult check) {
    List<String> rules =
        ids(check.tests().stream().filter(test -> !test.outcome().limits().isEmpty()));
    return rules.isEmpty()
        ? ""
        : "; the kit cannot see inside some calls, which limits " + list(rules);
  }

  private static List<String> ids(Stream<TestResult> tests) {
    return tests.map(TestResult::rule).distinct().sorted().map(Rule::id).toList();
  }

  /** Names the rules that the evidence falls short on. */
  static String evidence(CheckResult check) {
    List<String> rules =
        check.rules().stream()
            .filter(rule -> rule.evidence() == check.evidence() && rule.applies())
            .map(rule -> rule.rule().id())
            .toList();
    return check.evidence().label()
        + switch (check.evidence()) {
          case STRONG -> "";
          case PARTIAL -> ": " + list(rules) + " not checked in full";
          case WEAK -> " for " + list(rules) + ": repeat on an idle machine";
        };
  }

  private static String failures(List<TestResult> failed) {
    List<String> broken = ids(failed.stream().filter(test -> !test.status().isError()));
    Stream<String> errors =
        failed.stream().filter(test -> test.status().isError()).map(test -> test.outcome().label());
    Stream<String> breaks =
        broken.isEmpty() ? Stream.empty() : Stream.of("breaks " + String.join(", ", broken));
    return list(Stream.concat(breaks, errors.distinct()).toList());
  }

  static String tally(CheckResult check) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    check.tests().stream()
        .sorted(Comparator.comparing(TestResult::verdict))
        .forEach(test -> counts.merge(test.outcome().label(), 1, Integer::sum));
    String tests =
        counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey())
            .collect(joining(", "));
    return (tests.isEmpty() ? "no tests" : tests) + "; " + check.duration().toSeconds() + " s";
  }

  /** Returns a row of headings, and then each provider's name, priority and declared progress. */
  static List<List<String>> providers(Discovery found) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of("provider", "priority"), KINDS.stream()).toList());
    for (ProviderInfo provider : found.providers()) {
      List<String> row = new ArrayList<>(List.of(provider.name(), "" + provider.priority()));
      KINDS.forEach(kind -> row.add(progress(Optional.ofNullable(provider.progress().get(kind)))));
      rows.add(row);
    }
    return rows;
  }

  static String progress(Optional<Progress> declared) {
    return declared
        .map(known -> known.name().toLowerCase(Locale.ROOT).replace('_', '-'))
        .orElse("-");
  }

  /** Returns names as in "a, b and c". */
  static String list(List<String> names) {
    int last = names.size() - 1;
    return last == 0
        ? names.get(0)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  static List<String> unavailable(Discovery found) {
    List<String> lines = new ArrayList<>();
    for (ProviderInfo provider : found.providers()) {
      provider
          .unavailableReason()
          .ifPresent(why -> lines.add(provider.name() + " is unavailable: " + why));
    }
    found.loadFailures().forEach(why -> lines.add(LoadFailure.explain(why)));
    return lines;
  }

  /** Returns the order of the providers in a group, or nothing if only one took part. */
  static String ranking(Group group) {
    List<Place> places = group.ranking();
    if (places.size() == 1 && !places.get(0).settled()) {
      return "no clear order";
    }
    return places.stream().map(Phrases::place).collect(joining(", then "));
  }

  private static String place(Place place) {
    if (!place.settled()) {
      return String.join(" or ", place.providers()) + " (too close to call)";
    }
    return list(place.providers()) + (place.providers().size() > 1 ? " (level)" : "");
  }

  /** Returns the headings of the cells that {@link #figures} returns. */
  static List<String> headings(Group group) {
    List<String> row = new ArrayList<>();
    group.scenario().metrics().forEach(metric -> row.add(metric.heading()));
    row.add(1, group.usualChoice().isPresent() ? "x the JDK's usual" : "");
    return row;
  }

  /** Returns a contender's headline, its speed over the JDK's usual choice, and then the rest. */
  static List<String> figures(Group group, Score score, String plusMinus) {
    List<String> row = new ArrayList<>();
    group.scenario().metrics().forEach(each -> row.add(Numbers.of(each, score.estimate(each))));
    row.set(0, Numbers.of(score.headline(), plusMinus));
    Optional<Score> usual = group.usualChoice().filter(other -> !other.equals(score));
    row.add(1, usual.map(other -> Numbers.of(score.speedOver(other))).orElse(""));
    return row;
  }

  static List<String> warnings(BenchResult bench) {
    List<String> warnings = new ArrayList<>();
    if (bench.otherWork() >= BUSY) {
      warnings.add(
          "The machine was busy: other work took %s%% of its processor time."
                  .formatted(Math.round(100 * bench.otherWork()))
              + " Stop that work and compare again.");
    }
    List<String> unsteady =
        bench.scores().stream()
            .filter(s -> !s.isSteady())
            .map(s -> s.subject().describe())
            .toList();
    if (!unsteady.isEmpty()) {
      warnings.add(
          "These did not settle in every JVM, so their figures include compilation: "
              + String.join("; ", unsteady)
              + ". --slowdown waits longer for the compiler.");
    }
    return warnings;
  }

  static List<String> method(BenchResult bench) {
    Settings settings = bench.plan().settings();
    return List.of(
        ("Each contender ran in %s JVMs, taking turns. A JVM gave one value, from %s iterations of"
                + " at least %s ms in which its compiler rested. Every interval is for %s%%"
                + " confidence, and one whose ends are over %s x apart is marked ~. Only providers"
                + " are ranked. One comes before another if it is surely %s x as fast, and two are"
                + " level if they are surely closer than that.")
            .formatted(
                settings.forks(),
                settings.iterations(),
                settings.iterationMillis(),
                Numbers.exactly(100 * Estimate.CONFIDENCE),
                Numbers.exactly(Ratio.NOISE),
                Numbers.exactly(Ratio.MARGIN)),
        "ops/us: operations per microsecond, over all threads. processors: how many were kept busy."
            + " bytes/op: bytes allocated per operation. least share: what the slowest thread did,"
            + " where 1 is an equal share. p99: the time within which 99% of the operations ended.");
  }
}
