package io.gcas.conformance.report;

import static java.util.stream.Collectors.joining;

import io.gcas.api.Progress;
import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Effort;
import io.gcas.conformance.bench.Estimate;
import io.gcas.conformance.bench.HeatResult;
import io.gcas.conformance.bench.HeatResult.Place;
import io.gcas.conformance.bench.Ratio;
import io.gcas.conformance.bench.Score;
import io.gcas.conformance.bench.Target;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.check.TestResult;
import io.gcas.conformance.fork.Discovery;
import io.gcas.conformance.fork.ProviderInfo;
import io.gcas.conformance.spec.Accident;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.spec.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the terminal and the page both say. Nothing here is escaped yet. */
final class Wording {
  static final List<String> KINDS = List.of("Gcas", "KeyedGcas", "PairGcas", "Universal");
  static final String RATIO_HEADING = "x the JDK's usual";
  static final List<String> TARGET_HEADINGS = List.of("target", "measured", "aim", "result");

  private static final Pattern TOO_NEW =
      Pattern.compile("(\\S+) has been compiled by a more recent .*?class file version (\\d{2,3})");

  private Wording() {}

  static String conclusion(CheckResult check) {
    boolean allRules = check.options().rules().size() == Rule.values().length;
    return switch (check.verdict()) {
      case PASSED ->
          (allRules ? "conforms" : "keeps the selected rules") + ", on " + evidence(check);
      case FAILED -> failures(check.tests(Verdict.FAILED));
      case DID_NOT_RUN -> "is not known to conform";
      case NOT_RUN_HERE, NOT_CLAIMED -> "was not tested";
    };
  }

  /** Names the rules that the evidence falls short on. */
  static String evidence(CheckResult check) {
    List<String> rules =
        check.rules().stream()
            .filter(rule -> rule.evidence() == check.evidence())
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
    String broken =
        failed.stream()
            .filter(test -> test.accident().isEmpty())
            .map(TestResult::rule)
            .distinct()
            .sorted()
            .map(Rule::id)
            .collect(joining(", "));
    Stream<String> accidents =
        failed.stream().flatMap(test -> test.accident().stream()).map(Accident::label).distinct();
    return list(
        Stream.concat(broken.isEmpty() ? Stream.empty() : Stream.of("breaks " + broken), accidents)
            .toList());
  }

  static String tally(CheckResult check) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    check.tests().stream()
        .sorted(Comparator.comparing(TestResult::verdict))
        .forEach(test -> counts.merge(test.label(), 1, Integer::sum));
    String tests =
        counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey())
            .collect(joining(", "));
    return (tests.isEmpty() ? "no tests" : tests) + "; " + check.duration().toSeconds() + " s";
  }

  /** Returns a provider's name, priority, and declared progress for each of {@link #KINDS}. */
  static List<String> provider(ProviderInfo provider) {
    List<String> row =
        new ArrayList<>(List.of(provider.name(), Integer.toString(provider.priority())));
    for (String kind : KINDS) {
      row.add(progress(Optional.ofNullable(provider.progress().get(kind))));
    }
    return row;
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

  static List<String> providerHeadings() {
    return Stream.concat(Stream.of("provider", "priority"), KINDS.stream()).toList();
  }

  static List<String> unavailable(Discovery found) {
    List<String> lines = new ArrayList<>();
    for (ProviderInfo provider : found.providers()) {
      provider
          .unavailableReason()
          .ifPresent(why -> lines.add(provider.name() + " is unavailable: " + why));
    }
    found.loadFailures().forEach(why -> lines.add(loadFailure(why)));
    return lines;
  }

  private static String loadFailure(String why) {
    Matcher tooNew = TOO_NEW.matcher(why);
    if (!tooNew.find()) {
      return "A provider is unavailable: " + why;
    }
    int release = Integer.parseInt(tooNew.group(2)) - 44; // class files of version 61 are JDK 17's
    return "%s is unavailable: it needs JDK %s or later, and this is JDK %s"
        .formatted(tooNew.group(1).replace('/', '.'), release, Runtime.version().feature());
  }

  /** Returns the order of the providers in a heat, or nothing if only one took part. */
  static String ranking(HeatResult result) {
    List<Place> places = result.ranking();
    if (places.size() == 1 && !places.get(0).settled()) {
      return "no clear order";
    }
    return places.stream().map(Wording::place).collect(joining(", then "));
  }

  private static String place(Place place) {
    if (!place.settled()) {
      return String.join(" or ", place.providers()) + " (too close to call)";
    }
    return list(place.providers()) + (place.providers().size() > 1 ? " (level)" : "");
  }

  /** Returns a contender's speed over that of the JDK's usual choice, with its interval. */
  static String overUsualChoice(HeatResult result, Score score) {
    return result
        .usualChoice()
        .filter(usual -> !usual.equals(score))
        .map(usual -> Numbers.of(score.speedOver(usual)))
        .orElse("");
  }

  static List<String> warnings(BenchResult bench) {
    String warning =
        "The machine was busy: other work took %s%% of its processor time. Stop that work and"
            + " compare again.";
    return bench.wasBusy()
        ? List.of(warning.formatted(Math.round(100 * bench.otherWork())))
        : List.of();
  }

  static List<String> method(BenchResult bench) {
    Effort effort = bench.plan().effort();
    String method =
        "Each contender ran in %s JVMs, taking turns, and each JVM gave one value from %s ms."
            + " Every interval is for %s%% confidence, and one whose ends are over %s"
            + " x apart is noise, marked ~. Only providers are ranked. One comes before another if it is surely %s x"
            + " as fast, and two are level if they are surely closer than that.";
    return List.of(
        method.formatted(
            effort.forks(),
            effort.iterationMillis(),
            Numbers.exactly(100 * Estimate.CONFIDENCE),
            Numbers.exactly(Ratio.NOISE),
            Numbers.exactly(Ratio.MARGIN)),
        "ops/us: operations per microsecond, over all threads. bytes/op: bytes allocated per"
            + " operation. least share: what the slowest thread did, where 1 is an equal share."
            + " p99: the time within which 99% of the operations ended.");
  }

  static List<String> target(Target target) {
    return List.of(
        target.claim(), Numbers.of(target.measured()), Numbers.bound(target), target.verdict());
  }

  static String targetsTitle(BenchResult bench) {
    return "Speed targets, for " + bench.plan().focus() + " unless another is named";
  }
}
