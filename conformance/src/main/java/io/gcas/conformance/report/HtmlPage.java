package io.gcas.conformance.report;

import static io.gcas.conformance.report.Text.markup;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Group;
import io.gcas.conformance.bench.Scenario;
import io.gcas.conformance.bench.Standard;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.check.RuleResult;
import io.gcas.conformance.harness.Evidence;
import io.gcas.conformance.harness.Verdict;
import io.gcas.conformance.model.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The report for people: one file that runs no script and loads nothing. */
final class HtmlPage {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8"/>
      <meta name="viewport" content="width=device-width, initial-scale=1"/>
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
      """;

  private final Report report;
  private final StringBuilder html = new StringBuilder(HEAD);

  private HtmlPage(Report report) {
    this.report = report;
  }

  static String of(Report report) throws IOException {
    return new HtmlPage(report).page();
  }

  private String page() throws IOException {
    html.append("<title>%s</title>\n".formatted(title()));
    try (InputStream css = HtmlPage.class.getResourceAsStream("report.css")) {
      html.append("<style>\n").append(new String(css.readAllBytes(), UTF_8)).append("</style>\n");
    }
    html.append("</head>\n<body>\n<h1>%s</h1>\n".formatted(title()));
    report.checks().forEach(this::conclusion);
    report.bench().ifPresent(this::summary);
    report.problems().forEach(this::problem);
    report.bench().ifPresent(this::latencies);
    machine();
    providers();
    if (!report.checks().isEmpty()) {
      rules();
    }
    report.bench().ifPresent(this::bench);
    if (!report.checks().isEmpty()) {
      ruleTexts();
    }
    return html.append("</body>\n</html>\n").toString();
  }

  private String title() {
    if (report.bench().isEmpty()) {
      return "GCAS conformance report";
    }
    return report.checks().isEmpty()
        ? "GCAS provider comparison"
        : "GCAS conformance and comparison";
  }

  private void summary(BenchResult bench) {
    for (String warning : Phrases.warnings(bench)) {
      html.append("<p class=\"conclusion unsure\">%s</p>\n".formatted(markup(warning)));
    }
    Summary summary = Summary.of(bench, report.found());
    if (!summary.rows().isEmpty()) {
      html.append("<div class=\"summary\">\n");
      table(Summary.TITLE, summary.headings(), summary.rows().stream().map(HtmlPage::summaryRow));
      html.append("</div>\n");
      html.append("<p class=\"note legend\">%s</p>\n".formatted(markup(Summary.LEGEND)));
    }
    for (String sentence : new Advice(bench, report.found()).sentences()) {
      html.append("<p class=\"advice\">%s</p>\n".formatted(markup(sentence)));
    }
  }

  private void latencies(BenchResult bench) {
    for (Group group : bench.groups(Standard.OCCASIONAL)) {
      html.append(LatencyChart.of(group, bench.plan().providers()));
    }
  }

  private static List<String> summaryRow(Summary.Row row) {
    String form = row.isKind() ? "<strong>%s</strong>" : "%s";
    return escaped(row.cells()).stream().map(form::formatted).toList();
  }

  private void ruleTexts() throws IOException {
    RuleTexts texts = new RuleTexts();
    html.append("<h2>The text of the rules</h2>\n");
    for (Rule rule : report.rules()) {
      html.append(
          "<section class=\"card\" id=\"%s\">\n<h3>%s %s</h3>\n%s\n</section>\n"
              .formatted(rule.anchor(), rule.id(), markup(rule.title()), texts.html(rule)));
    }
  }

  private void conclusion(CheckResult check) {
    html.append(
        "<p class=\"conclusion %s\">%s %s <small>%s</small></p>\n"
            .formatted(
                tone(check.verdict(), check.evidence()),
                markup(check.provider()),
                Phrases.conclusion(check),
                Phrases.tally(check)));
  }

  private void machine() {
    Machine machine = report.machine();
    html.append("<h2>This run</h2>\n<dl>\n");
    fact("Started", report.started().toString());
    fact("Machine", machine.describe());
    fact("JDK", machine.jdk());
    if (!report.rerun().jvmArgs().isEmpty()) {
      fact("JVM flags", String.join(" ", report.rerun().jvmArgs()));
    }
    report.checks().stream()
        .findFirst()
        .map(CheckResult::options)
        .ifPresent(
            options ->
                fact("Check", (options.full() ? "full" : "quick") + ", seed " + options.seed()));
    html.append("</dl>\n");
  }

  private void fact(String name, String value) {
    html.append("<dt>%s</dt><dd>%s</dd>\n".formatted(name, markup(value)));
  }

  private void problem(Problem problem) {
    html.append(
        "<section class=\"card problem\">\n<h3>%s</h3>\n<pre>%s</pre>\n"
            .formatted(markup(problem.heading()), Text.markupLines(problem.seen())));
    problem
        .repeat()
        .ifPresent(
            command ->
                html.append(
                    "<small>Repeat with</small><pre>%s</pre>\n".formatted(markup(command))));
    html.append("</section>\n");
  }

  private void providers() {
    Stream<List<String>> rows =
        report.found().providers().stream().map(provider -> escaped(Phrases.provider(provider)));
    table("Providers, and the progress that they declare", Phrases.providerHeadings(), rows);
    Phrases.unavailable(report.found()).forEach(this::note);
  }

  private void rules() {
    Stream<String> providers = report.checks().stream().map(CheckResult::provider);
    table(
        "Rules",
        Stream.concat(Stream.of("rule"), providers).toList(),
        report.rules().stream().map(this::ruleRow));
    report.limits().forEach(this::note);
  }

  private List<String> ruleRow(Rule rule) {
    List<String> row = new ArrayList<>();
    row.add(
        "<small>%s</small> <a href=\"#%s\">%s</a>"
            .formatted(rule.id(), rule.anchor(), markup(rule.title())));
    for (CheckResult check : report.checks()) {
      RuleResult result = check.rule(rule);
      row.add(badge(tone(result.verdict(), result.evidence()), result.label()));
    }
    return row;
  }

  private void bench(BenchResult bench) {
    if (!bench.scores().isEmpty()) {
      html.append("<h2>The comparison in detail</h2>\n");
      Phrases.method(bench).forEach(text -> note(Chart.micro(text)));
      Stream<Scenario> scenarios = bench.groups().stream().map(Group::scenario).distinct();
      scenarios.forEach(scenario -> html.append(new Chart(bench, scenario).html()));
    }
  }

  /** Adds a table. The title and headings are plain text, and the cells are HTML. */
  private void table(String title, List<String> headings, Stream<List<String>> rows) {
    html.append("<h2>%s</h2>\n<div class=\"card\"><table>\n<thead>".formatted(markup(title)));
    html.append(escaped(headings).stream().collect(joining("</th><th>", "<tr><th>", "</th></tr>")));
    html.append("</thead>\n<tbody>\n");
    rows.forEach(
        row ->
            html.append("<tr><td>").append(String.join("</td><td>", row)).append("</td></tr>\n"));
    html.append("</tbody>\n</table></div>\n");
  }

  private void note(String text) {
    html.append("<p class=\"note\">%s</p>\n".formatted(markup(text)));
  }

  private static List<String> escaped(List<String> texts) {
    return texts.stream().map(Text::markup).toList();
  }

  private static String badge(String tone, String label) {
    return "<span class=\"verdict %s\">%s</span>".formatted(tone, label);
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
