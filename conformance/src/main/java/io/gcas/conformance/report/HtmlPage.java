package io.gcas.conformance.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Mustache;
import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Group;
import io.gcas.conformance.bench.Scenario;
import io.gcas.conformance.bench.Standard;
import io.gcas.conformance.check.CheckOptions;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.harness.Evidence;
import io.gcas.conformance.harness.Verdict;
import io.gcas.conformance.model.Rule;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The report for people: one file that runs no script and loads nothing. The template {@code
 * page.mustache} lays it out, reads the methods and records here by name, and escapes their text.
 */
record HtmlPage(Report report) {
  private static final Mustache.Compiler MUSTACHE =
      Mustache.compiler()
          .withLoader(HtmlPage::resource)
          .withEscaper(Text::markup)
          .withFormatter(HtmlPage::format);

  record Conclusion(String tone, String provider, String text, String tally) {}

  record Trouble(String what, List<String> seen, List<String> repeat) {}

  record Fact(String name, String value) {}

  record Badge(String tone, String label) {}

  record RuleRow(Rule rule, List<Badge> badges, String html) {}

  record Comparison(
      List<String> warnings,
      Summary summary,
      List<String> advice,
      List<LatencyChart> latencies,
      List<String> method,
      List<Chart> charts) {}

  static String of(Report report) throws IOException {
    try (Reader template = resource("page.mustache")) {
      return MUSTACHE.compile(template).execute(new HtmlPage(report));
    }
  }

  private static Reader resource(String name) {
    return new InputStreamReader(HtmlPage.class.getResourceAsStream(name), UTF_8);
  }

  /** Gives the coordinates of a chart one decimal, in every locale. */
  private static String format(Object value) {
    return value instanceof Double at ? String.format(Locale.ROOT, "%.1f", at) : value.toString();
  }

  String title() {
    if (report.bench().isEmpty()) {
      return "GCAS conformance report";
    }
    return isChecked() ? "GCAS conformance and comparison" : "GCAS provider comparison";
  }

  boolean isChecked() {
    return !report.checks().isEmpty();
  }

  List<Conclusion> conclusions() {
    return report.checks().stream().map(HtmlPage::conclusion).toList();
  }

  private static Conclusion conclusion(CheckResult check) {
    String tone = tone(check.verdict(), check.evidence());
    return new Conclusion(tone, check.provider(), Phrases.conclusion(check), Phrases.tally(check));
  }

  List<Trouble> troubles() {
    return report.problems().stream().map(HtmlPage::trouble).toList();
  }

  private static Trouble trouble(Problem problem) {
    List<String> seen = Text.lines(problem.seen()).lines().toList();
    return new Trouble(problem.what(), seen, problem.repeat().stream().toList());
  }

  List<Fact> facts() {
    List<Fact> facts = new ArrayList<>();
    facts.add(new Fact("Started", report.started().toString()));
    facts.add(new Fact("Machine", report.machine().describe()));
    facts.add(new Fact("JDK", report.machine().jdk()));
    if (!report.rerun().jvmArgs().isEmpty()) {
      facts.add(new Fact("JVM flags", String.join(" ", report.rerun().jvmArgs())));
    }
    if (isChecked()) {
      CheckOptions check = report.checks().get(0).options();
      facts.add(new Fact("Check", (check.full() ? "full" : "quick") + ", seed " + check.seed()));
    }
    return facts;
  }

  List<List<String>> providers() {
    return Phrases.providers(report.found());
  }

  List<String> unavailable() {
    return Phrases.unavailable(report.found());
  }

  List<RuleRow> rules() throws IOException {
    RuleTexts texts = new RuleTexts();
    return report.rules().stream()
        .map(rule -> new RuleRow(rule, badges(rule), texts.html(rule)))
        .toList();
  }

  private List<Badge> badges(Rule rule) {
    return report.checks().stream()
        .map(check -> check.rule(rule))
        .map(result -> new Badge(tone(result.verdict(), result.evidence()), result.label()))
        .toList();
  }

  /** Returns the comparison, or nothing if none ran. */
  List<Comparison> comparison() {
    return report.bench().map(this::compare).stream().toList();
  }

  private Comparison compare(BenchResult bench) {
    List<String> providers = bench.plan().providers();
    Stream<Scenario> scenarios = bench.groups().stream().map(Group::scenario).distinct();
    return new Comparison(
        Phrases.warnings(bench),
        Summary.of(bench, report.found()),
        new Advice(bench, report.found()).sentences(),
        bench.groups(Standard.OCCASIONAL).stream()
            .map(group -> new LatencyChart(group, providers))
            .toList(),
        Phrases.method(bench).stream().map(Chart::micro).toList(),
        scenarios.map(scenario -> new Chart(bench.groups(scenario), providers)).toList());
  }

  private static String tone(Verdict verdict, Evidence evidence) {
    return switch (verdict) {
      case PASSED -> evidence == Evidence.WEAK ? "unsure" : "good";
      case FAILED -> "bad";
      case DID_NOT_RUN -> "unsure";
      case NOT_RUN_HERE, NOT_CLAIMED -> "neutral";
    };
  }
}
