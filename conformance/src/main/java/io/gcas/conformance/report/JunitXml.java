package io.gcas.conformance.report;

import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Score;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.check.TestResult;
import io.gcas.conformance.harness.Status;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** The report for a CI server: a suite for each provider checked, and one for the benchmarks. */
final class JunitXml {
  /** A test case. Its tag is that of the element that holds its text. */
  private record Row(
      String group, String name, Duration time, String tag, String message, String text) {
    Row(String group, String name, Duration time, String tag, Problem problem) {
      this(group, name, time, tag, problem.what(), problem.withRepeat());
    }
  }

  private static final String PASSED = "system-out";

  private final XMLStreamWriter xml;

  private JunitXml(XMLStreamWriter xml) {
    this.xml = xml;
  }

  static String of(Report report) {
    StringWriter text = new StringWriter();
    try {
      new JunitXml(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).write(report);
    } catch (XMLStreamException e) {
      throw new AssertionError("A StringWriter cannot fail", e);
    }
    return text + "\n";
  }

  private void write(Report report) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    start("testsuites", "name", "gcas");
    for (String why : report.missing()) {
      Row load = new Row("providers", "load", Duration.ZERO, "error", Problem.missing(why));
      suite("providers", List.of(load), Optional.empty());
    }
    for (CheckResult check : report.checks()) {
      List<Row> rows = check.tests().stream().map(test -> row(check, test, report)).toList();
      suite(check.provider(), rows, Optional.of(check));
    }
    if (report.bench().isPresent()) {
      suite("benchmarks", rows(report.bench().get(), report.rerun()), Optional.empty());
    }
    xml.writeEndDocument();
    xml.close();
  }

  private static Row row(CheckResult check, TestResult test, Report report) {
    String group = check.provider() + "." + test.layer().label();
    String name = test.rule().id() + " " + test.name();
    String tag =
        switch (test.verdict()) {
          case PASSED -> PASSED;
          case FAILED -> "failure";
          case DID_NOT_RUN -> test.status() == Status.SKIPPED ? "skipped" : "error";
          case NOT_RUN_HERE, NOT_CLAIMED -> "skipped";
        };
    return tag.equals(PASSED) || tag.equals("skipped")
        ? new Row(group, name, test.duration(), tag, test.outcome().label(), test.outcome().text())
        : new Row(group, name, test.duration(), tag, Problem.of(check, test, report.rerun()));
  }

  private static List<Row> rows(BenchResult bench, Rerun rerun) {
    List<Row> rows = new ArrayList<>();
    for (Score score : bench.scores()) {
      rows.add(new Row("benchmarks", score.subject().describe(), Duration.ZERO, PASSED, "", ""));
    }
    for (BenchResult.Failure failure : bench.failures()) {
      Problem problem = Problem.of(bench, failure, rerun);
      rows.add(
          new Row("benchmarks", failure.subject().describe(), Duration.ZERO, "error", problem));
    }
    return rows;
  }

  private void suite(String name, List<Row> rows, Optional<CheckResult> check)
      throws XMLStreamException {
    Duration time = rows.stream().map(Row::time).reduce(Duration.ZERO, Duration::plus);
    List<String> tags = rows.stream().map(Row::tag).toList();
    start("testsuite", "name", name);
    attribute("tests", rows.size());
    attribute("failures", Collections.frequency(tags, "failure"));
    attribute("errors", Collections.frequency(tags, "error"));
    attribute("skipped", Collections.frequency(tags, "skipped"));
    attribute("time", Numbers.seconds(time));
    if (check.isPresent()) {
      xml.writeStartElement("properties");
      property("evidence", check.get().evidence());
      property("conclusion", Phrases.conclusion(check.get()));
      xml.writeEndElement();
    }
    for (Row row : rows) {
      testCase(row);
    }
    xml.writeEndElement();
  }

  private void property(String name, Object value) throws XMLStreamException {
    start("property", "name", name);
    attribute("value", value);
    xml.writeEndElement();
  }

  private void testCase(Row row) throws XMLStreamException {
    start("testcase", "classname", row.group());
    attribute("name", row.name());
    attribute("time", Numbers.seconds(row.time()));
    if (!row.tag().equals(PASSED)) {
      start(row.tag(), "message", row.message());
      endWith(row.text());
    } else if (!row.text().isEmpty()) {
      xml.writeStartElement(PASSED);
      endWith(row.text());
    }
    xml.writeEndElement();
  }

  private void endWith(String text) throws XMLStreamException {
    xml.writeCharacters(Text.lines(text));
    xml.writeEndElement();
  }

  private void start(String tag, String attribute, String value) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(tag);
    attribute(attribute, value);
  }

  /** The writer escapes markup, but it would pass on the characters that XML forbids. */
  private void attribute(String name, Object value) throws XMLStreamException {
    xml.writeAttribute(name, Text.line(value.toString()));
  }
}
