package io.gcas.conformance.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Markdown page, split into its fenced blocks and the prose around them. */
record Page(Path file, List<Block> blocks, String prose) {
  private static final Pattern FENCE = Pattern.compile("\\s*(`{3,}|~{3,})\\s*(\\w*).*");
  private static final Pattern HEADING = Pattern.compile("(?m)^#{1,6} +(.*?)[ #]*$");
  private static final Pattern HTML_ANCHOR = Pattern.compile("<a +(?:id|name)=\"([^\"]+)\"");
  private static final Pattern INLINE_LINK = Pattern.compile("\\]\\(<?([^)>\\s]+)[^)]*\\)");
  private static final Pattern LINK_DEFINITION = Pattern.compile("(?m)^\\[[^^\\]]+\\]: +(\\S+)");

  /** A fenced block, with the number of its opening line and the text of the line before that. */
  record Block(int line, String lineBefore, String language, List<String> code) {}

  static Page read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    List<Block> blocks = new ArrayList<>();
    StringBuilder prose = new StringBuilder();
    for (int i = 0; i < lines.size(); i++) {
      Matcher fence = FENCE.matcher(lines.get(i));
      if (!fence.matches()) {
        prose.append(lines.get(i)).append('\n');
        continue;
      }
      int end = i + 1;
      while (end < lines.size() && !lines.get(end).strip().startsWith(fence.group(1))) {
        end++;
      }
      String before = i == 0 ? "" : lines.get(i - 1).strip();
      blocks.add(new Block(i + 1, before, fence.group(2), lines.subList(i + 1, end)));
      i = end;
    }
    return new Page(file, blocks, prose.toString());
  }

  /** Returns the target of every link and image. */
  List<String> links() {
    String text = prose.replaceAll("`[^`\n]*`", "");
    List<String> links = new ArrayList<>(matches(INLINE_LINK, text));
    links.addAll(matches(LINK_DEFINITION, text));
    return links;
  }

  /** Returns the explicit anchors, and those that GitHub derives from the headings. */
  Set<String> anchors() {
    Set<String> anchors = new HashSet<>();
    for (String heading : matches(HEADING, prose)) {
      String text = INLINE_LINK.matcher(heading).replaceAll("").replaceAll("<a [^>]*>|</a>", "");
      String slug =
          text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-');
      String unique = slug;
      for (int repeat = 1; !anchors.add(unique); repeat++) {
        unique = slug + "-" + repeat;
      }
    }
    anchors.addAll(matches(HTML_ANCHOR, prose));
    return anchors;
  }

  private static List<String> matches(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }
}
