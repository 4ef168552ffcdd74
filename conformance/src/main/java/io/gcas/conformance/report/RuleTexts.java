package io.gcas.conformance.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.gcas.conformance.model.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * The text of each rule, as HTML. The build puts the specification in the kit's jar, so that a page
 * can explain its rules far from any checkout.
 */
final class RuleTexts {
  private final String specification;

  RuleTexts() throws IOException {
    try (InputStream in = RuleTexts.class.getResourceAsStream("specification.md")) {
      specification = new String(in.readAllBytes(), UTF_8).replace("\r", "");
    }
  }

  String html(Rule rule) {
    int heading = specification.indexOf("<a id=\"" + rule.anchor() + "\">");
    int start = specification.indexOf('\n', heading);
    String text = specification.substring(start, specification.indexOf("\n#", start)).strip();
    return Arrays.stream(text.split("\n\n", -1)).map(RuleTexts::block).collect(joining("\n"));
  }

  private static String block(String markdown) {
    if (!markdown.startsWith("|")) {
      return "<p>" + inline(markdown.replace('\n', ' ')) + "</p>";
    }
    return markdown
        .lines()
        .filter(line -> !line.startsWith("|-"))
        .map(line -> inline(line.substring(1, line.length() - 1)).replace("|", "</td><td>"))
        .collect(joining("</td></tr>\n<tr><td>", "<table><tr><td>", "</td></tr></table>"));
  }

  private static String inline(String markdown) {
    return Text.markup(markdown)
        .replaceAll("`([^`]+)`", "<code>$1</code>")
        .replaceAll("\\*([^*]+)\\*", "<em>$1</em>")
        .replaceAll("\\[([^]]+)]\\([^)]+\\)", "$1");
  }
}
