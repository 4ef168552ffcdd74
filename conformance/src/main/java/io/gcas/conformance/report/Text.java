package io.gcas.conformance.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.regex.Pattern;

/** Escapes text that a provider chose, for a terminal, a shell or a report. */
public final class Text {
  private static final Pattern PLAIN_WORD = Pattern.compile("[\\w./:=,+@%-]+");

  private Text() {}

  /** Returns text for one line of a terminal, with unprintable characters escaped. */
  public static String line(String text) {
    StringBuilder line = new StringBuilder();
    text.codePoints().forEach(c -> line.append(prints(c) ? Character.toString(c) : spelledOut(c)));
    return line.toString();
  }

  /** Returns text for a terminal that keeps its line breaks. */
  public static String lines(String text) {
    return text.lines().map(line -> line(line.replace("\t", "    "))).collect(joining("\n"));
  }

  /** Returns one line for an element or a quoted attribute of HTML. */
  static String markup(String text) {
    return line(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** Returns one printable word that a POSIX shell reads as the text. */
  static String shellWord(String text) {
    if (PLAIN_WORD.matcher(text).matches()) {
      return text;
    }
    if (text.codePoints().allMatch(Text::prints)) {
      return "'" + text.replace("'", "'\\''") + "'";
    }
    StringBuilder octal = new StringBuilder();
    for (byte b : text.getBytes(UTF_8)) {
      octal.append(String.format("\\%03o", b));
    }
    return "\"$(printf '" + octal + "')\"";
  }

  /** Returns false for terminal escapes, direction overrides, and all that XML forbids. */
  private static boolean prints(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.UNASSIGNED,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> true;
    };
  }

  private static String spelledOut(int codePoint) {
    return Character.toString(codePoint)
        .chars()
        .mapToObj(c -> String.format("\\u%04x", c))
        .collect(joining());
  }
}
