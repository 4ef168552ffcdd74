package io.gcas.conformance.report;

import static io.gcas.conformance.report.Json.object;

import io.gcas.api.Progress;
import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Case;
import io.gcas.conformance.bench.Estimate;
import io.gcas.conformance.bench.Group;
import io.gcas.conformance.bench.Metric;
import io.gcas.conformance.bench.Ratio;
import io.gcas.conformance.bench.Scenario;
import io.gcas.conformance.bench.Score;
import io.gcas.conformance.bench.Settings;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.check.Layer;
import io.gcas.conformance.check.RuleResult;
import io.gcas.conformance.check.TestResult;
import io.gcas.conformance.fork.Discovery;
import io.gcas.conformance.fork.ProviderInfo;
import io.gcas.conformance.harness.Status;
import io.gcas.conformance.model.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The report for programs. Its member names are documented, so they must not change. */
final class JsonReport {
  private JsonReport() {}

  static String of(Report report) {
    Machine machine = report.machine();
    return Json.of(
        object(
            "started", report.started(),
            "verdict", report.verdict(),
            "evidence", report.checks().stream().map(CheckResult::evidence).sorted().findFirst(),
            "machine",
                object(
                    "processor", machine.processor(),
                    "processors", machine.processors(),
                    "system", machine.system(),
                    "jdk", machine.jdk()),
            "jvmArgs", report.rerun().jvmArgs(),
            "providers", each(report.found().providers(), JsonReport::provider),
            "loadFailures", report.found().loadFailures(),
            "checks", each(report.checks(), JsonReport::check),
            "limits", report.limits(),
            "bench", report.bench().map(bench -> bench(bench, report.found())),
            "problems", each(report.problems(), JsonReport::problem)));
  }

  private static Object provider(ProviderInfo provider) {
    return object(
        "name", provider.name(),
        "priority", provider.priority(),
        "class", provider.className(),
        "origin", provider.origin(),
        "unavailableReason", provider.unavailableReason(),
        "progress", provider.progress());
  }

  private static Object check(CheckResult check) {
    return object(
        "provider", check.provider(),
        "verdict", check.verdict(),
        "evidence", check.evidence(),
        "full", check.options().full(),
        "seed", Long.toString(check.options().seed()), // many parsers would round a number
        "layers", each(check.options().scope().layers(), Layer::label),
        "kinds", each(check.options().scope().kinds(), Kind::name),
        "millis", check.duration().toMillis(),
        "rules", each(check.rules(), JsonReport::rule));
  }

  private static Object rule(RuleResult rule) {
    return object(
        "id", rule.rule().id(),
        "title", rule.rule().title(),
        "verdict", rule.verdict(),
        "evidence", rule.evidence(),
        "tests", each(rule.tests(), JsonReport::test));
  }

  private static Object test(TestResult test) {
    return object(
        "name", test.name(),
        "layer", test.layer().label(),
        "verdict", test.verdict(),
        "evidence", new RuleResult(test.rule(), List.of(test), true).evidence(),
        "accident", Optional.of(test.status()).filter(Status::isError),
        "detail", test.outcome().text(),
        "millis", test.duration().toMillis());
  }

  private static Object bench(BenchResult bench, Discovery found) {
    Settings settings = bench.plan().settings();
    return object(
        "confidence", Estimate.CONFIDENCE,
        "forks", settings.forks(),
        "iterations", settings.iterations(),
        "iterationMillis", settings.iterationMillis(),
        "threads", bench.plan().threads(),
        "otherWork", bench.otherWork(),
        "advice", new Advice(bench, found).sentences(),
        "warnings", Phrases.warnings(bench),
        "tables", each(bench.groups(), group -> table(group, bench, found)),
        "scores", each(bench.scores(), JsonReport::score));
  }

  private static Object table(Group group, BenchResult bench, Discovery found) {
    Scenario scenario = group.scenario();
    List<Object> ratios = new ArrayList<>();
    for (String provider : bench.plan().providers()) {
      Optional<Progress> progress = found.progress(provider, scenario.kind());
      group
          .of(provider)
          .flatMap(score -> group.usualChoice().map(score::speedOver))
          .ifPresent(ratio -> ratios.add(ratio(provider, progress, ratio)));
    }
    return object(
        "scenario", scenario.name(),
        "threads", group.threads(),
        "against", group.usualChoice().map(Score::label),
        "ratios", ratios,
        "order",
            each(
                group.ranking(),
                place -> object("providers", place.providers(), "settled", place.settled())));
  }

  private static Object ratio(String provider, Optional<Progress> progress, Ratio ratio) {
    return object(
        "provider", provider,
        "progress", progress,
        "ratio", ratio.value(),
        "low", ratio.low(),
        "high", ratio.high(),
        "noise", ratio.isNoise());
  }

  private static Object score(Score score) {
    Map<Metric, Object> metrics = new EnumMap<>(Metric.class);
    for (Metric metric : score.subject().scenario().metrics()) {
      Estimate estimate = score.estimate(metric);
      metrics.put(
          metric,
          object(
              "mean", estimate.mean(),
              "error", estimate.error(),
              "unit", metric.unit(),
              "noise", estimate.isNoise(),
              "values", score.values(metric)));
    }
    Case subject = score.subject();
    return object(
        "scenario", subject.scenario().name(),
        "contender", subject.contender().label(),
        "provider", subject.contender().provider(),
        "threads", subject.threads(),
        "benchmark", subject.benchmark(),
        "steady", score.isSteady(),
        "metrics", metrics);
  }

  private static Object problem(Problem problem) {
    return object("what", problem.heading(), "seen", problem.seen(), "repeat", problem.repeat());
  }

  private static <T> List<Object> each(Collection<T> items, Function<T, Object> toJson) {
    return items.stream().map(toJson).toList();
  }
}
