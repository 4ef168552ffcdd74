package io.gcas.conformance.report;

import static java.util.stream.Collectors.joining;

import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Effort;
import io.gcas.conformance.bench.Score;
import io.gcas.conformance.bench.Target;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.fork.Discovery;
import io.gcas.conformance.fork.ProviderInfo;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.spec.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the terminal and the page both say. Nothing here is escaped yet. */
final class Wording {
  static final List<String> KINDS = List.of("Gcas", "KeyedGcas", "PairGcas", "Universal");
  static final List<String> TARGET_HEADINGS = List.of("target", "measured", "aim", "result");

  private static final Pattern TOO_NEW =
      Pattern.compile("(\\S+) has been compiled by a more recent .*?class file version (\\d{2,3})");

  private Wording() {}

  static String conclusion(CheckResult check) {
    boolean allRules = check.options().rules().size() == Rule.values().length;
    return switch (check.verdict()) {
      case PASSED -> allRules ? "conforms" : "keeps the selected rules";
      case FAILED ->
          "breaks "
              + check.tests(Verdict.FAILED).stream()
                  .map(test -> test.rule())
                  .distinct()
                  .sorted()
                  .map(Rule::id)
                  .collect(joining(", "));
      case DID_NOT_RUN -> "is not known to conform";
      case NOT_RUN_HERE, NOT_CLAIMED, UNTESTABLE -> "was not tested";
    };
  }

  static String tally(CheckResult check) {
    String tests =
        Arrays.stream(Verdict.values())
            .filter(verdict -> !check.tests(verdict).isEmpty())
            .map(verdict -> check.tests(verdict).size() + " " + verdict.label())
            .collect(joining(", "));
    return (tests.isEmpty() ? "no tests" : tests) + "; " + check.duration().toSeconds() + " s";
  }

  /** Returns a provider's name, priority, and declared progress for each of {@link #KINDS}. */
  static List<String> provider(ProviderInfo provider) {
    List<String> row =
        new ArrayList<>(List.of(provider.name(), Integer.toString(provider.priority())));
    for (String kind : KINDS) {
      row.add(
          Optional.ofNullable(provider.progress().get(kind))
              .map(progress -> progress.name().toLowerCase(Locale.ROOT).replace('_', '-'))
              .orElse("-"));
    }
    return row;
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

  static String ranking(List<Score> rivals) {
    return Score.winner(rivals)
        .map(score -> score.trial().contender().label() + " leads")
        .orElse(rivals.size() > 1 ? "no clear leader" : "");
  }

  static String method(BenchResult bench) {
    Effort effort = bench.plan().effort();
    return """
        Each figure is the mean of %s JMH iterations of %s ms in %s, with its 99.9%% confidence interval.
        A contender leads only if its interval is clear of all the others.
        The least share is what the slowest thread did, where 1 is an equal share."""
            .formatted(
                effort.forks() * effort.iterations(),
                effort.iterationMillis(),
                effort.forks() == 1 ? "one JVM" : effort.forks() + " JVMs")
        + (effort.forks() == 1
            ? "\nOne JVM cannot show how much JVMs differ: use --full before quoting a figure."
            : "");
  }

  static List<String> target(Target target) {
    return List.of(
        target.claim(), Numbers.of(target.measured()), Numbers.bound(target), target.verdict());
  }

  static String targetsTitle(BenchResult bench) {
    return "Speed targets, for " + bench.plan().focus() + " unless another is named";
  }
}
