package io.gcas.conformance.report;

import static java.util.stream.Collectors.joining;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import io.gcas.api.Progress;
import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Case;
import io.gcas.conformance.bench.Estimate;
import io.gcas.conformance.bench.Group;
import io.gcas.conformance.bench.Metric;
import io.gcas.conformance.bench.Score;
import io.gcas.conformance.bench.Settings;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.check.Layer;
import io.gcas.conformance.check.RuleResult;
import io.gcas.conformance.check.TestResult;
import io.gcas.conformance.fork.Discovery;
import io.gcas.conformance.fork.ProviderInfo;
import io.gcas.conformance.harness.Evidence;
import io.gcas.conformance.harness.Status;
import io.gcas.conformance.harness.Verdict;
import io.gcas.conformance.model.Kind;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The report for programs. The records' components are its members, so their names must stay. */
record JsonReport(
    String started,
    Verdict verdict,
    Optional<Evidence> evidence,
    Machine machine,
    List<String> jvmArgs,
    List<ProviderInfo> providers,
    List<String> loadFailures,
    List<Check> checks,
    List<String> limits,
    Optional<Bench> bench,
    List<Problem> problems) {
  private static final JsonSerializer<Optional<?>> ABSENT_AS_NULL =
      (optional, type, json) -> json.serialize(optional.orElse(null));
  private static final JsonSerializer<Double> UNMEASURED_AS_NULL =
      (number, type, json) ->
          Double.isFinite(number) ? new JsonPrimitive(number) : JsonNull.INSTANCE;
  private static final Gson GSON =
      new GsonBuilder()
          .registerTypeAdapter(Optional.class, ABSENT_AS_NULL)
          .registerTypeAdapter(Double.class, UNMEASURED_AS_NULL)
          .registerTypeAdapter(double.class, UNMEASURED_AS_NULL)
          .setFieldNamingStrategy(field -> field.getName().replace("className", "class"))
          .serializeNulls()
          .disableHtmlEscaping()
          .setPrettyPrinting()
          .create();

  record Check(
      String provider,
      Verdict verdict,
      Evidence evidence,
      boolean full,
      String seed,
      List<String> layers,
      Set<Kind> kinds,
      long millis,
      List<Rule> rules) {}

  record Rule(String id, String title, Verdict verdict, Evidence evidence, List<Test> tests) {}

  record Test(
      String name,
      String layer,
      Verdict verdict,
      Evidence evidence,
      Optional<Status> accident,
      String detail,
      long millis) {}

  record Bench(
      double confidence,
      int forks,
      int iterations,
      int iterationMillis,
      List<Integer> threads,
      double otherWork,
      List<String> advice,
      List<String> warnings,
      List<Ranking> tables,
      List<Figures> scores) {}

  record Ranking(
      String scenario,
      int threads,
      Optional<String> against,
      List<Speed> ratios,
      List<Group.Place> order) {}

  record Speed(
      String provider,
      Optional<Progress> progress,
      double ratio,
      double low,
      double high,
      boolean noise) {}

  record Figures(
      String scenario,
      String contender,
      Optional<String> provider,
      int threads,
      String benchmark,
      boolean steady,
      Map<Metric, Figure> metrics) {}

  record Figure(double mean, double error, String unit, boolean noise, List<Double> values) {}

  static String of(Report report) {
    JsonReport members =
        new JsonReport(
            report.started().toString(),
            report.verdict(),
            report.checks().stream().map(CheckResult::evidence).sorted().findFirst(),
            report.machine(),
            report.rerun().jvmArgs(),
            report.found().providers(),
            report.found().loadFailures(),
            report.checks().stream().map(JsonReport::check).toList(),
            report.limits(),
            report.bench().map(bench -> bench(bench, report.found())),
            report.problems());
    // Gson passes on lone surrogates, which many parsers refuse, and characters that do not print.
    String json = GSON.toJson(members).replaceAll("\\p{Cs}", "\\\\ufffd");
    return json.lines().map(Text::line).collect(joining("\n", "", "\n"));
  }

  private static Check check(CheckResult check) {
    return new Check(
        check.provider(),
        check.verdict(),
        check.evidence(),
        check.options().full(),
        Long.toString(check.options().seed()), // Many parsers would round a number.
        check.options().scope().layers().stream().map(Layer::label).toList(),
        check.options().scope().kinds(),
        check.duration().toMillis(),
        check.rules().stream().map(JsonReport::rule).toList());
  }

  private static Rule rule(RuleResult rule) {
    List<Test> tests = rule.tests().stream().map(JsonReport::test).toList();
    return new Rule(rule.rule().id(), rule.rule().title(), rule.verdict(), rule.evidence(), tests);
  }

  private static Test test(TestResult test) {
    return new Test(
        test.name(),
        test.layer().label(),
        test.verdict(),
        new RuleResult(test.rule(), List.of(test), true).evidence(),
        Optional.of(test.status()).filter(Status::isError),
        test.outcome().text(),
        test.duration().toMillis());
  }

  private static Bench bench(BenchResult bench, Discovery found) {
    Settings settings = bench.plan().settings();
    return new Bench(
        Estimate.CONFIDENCE,
        settings.forks(),
        settings.iterations(),
        settings.iterationMillis(),
        bench.plan().threads(),
        bench.otherWork(),
        new Advice(bench, found).sentences(),
        Phrases.warnings(bench),
        bench.groups().stream().map(group -> ranking(group, bench, found)).toList(),
        bench.scores().stream().map(JsonReport::figures).toList());
  }

  private static Ranking ranking(Group group, BenchResult bench, Discovery found) {
    List<Speed> speeds = new ArrayList<>();
    for (String name : bench.plan().providers()) {
      Optional<Progress> progress = found.progress(name, group.scenario().kind());
      group
          .of(name)
          .flatMap(score -> group.usualChoice().map(score::speedOver))
          .map(it -> new Speed(name, progress, it.value(), it.low(), it.high(), it.isNoise()))
          .ifPresent(speeds::add);
    }
    Optional<String> against = group.usualChoice().map(Score::label);
    return new Ranking(group.scenario().name(), group.threads(), against, speeds, group.ranking());
  }

  private static Figures figures(Score score) {
    Case subject = score.subject();
    Map<Metric, Figure> metrics = new EnumMap<>(Metric.class);
    for (Metric metric : subject.scenario().metrics()) {
      Estimate it = score.estimate(metric);
      List<Double> values = score.values(metric);
      metrics.put(metric, new Figure(it.mean(), it.error(), metric.unit(), it.isNoise(), values));
    }
    return new Figures(
        subject.scenario().name(),
        score.label(),
        score.provider(),
        subject.threads(),
        subject.benchmark(),
        score.isSteady(),
        metrics);
  }
}
