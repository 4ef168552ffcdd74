package io.gcas.conformance.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The README, the changelog and the pages under docs/ of a checkout, and what is wrong with them.
 */
record Manual(Path root) {
  private static final Pattern MARKER = Pattern.compile("<!-- sample: (\\S+) -->");
  private static final Pattern ABSOLUTE_LINK = Pattern.compile("[a-z]+:.*");

  List<Page> pages() throws IOException {
    List<Page> pages = new ArrayList<>();
    try (Stream<Path> docs = Files.list(root.resolve("docs"))) {
      for (Path file :
          Stream.concat(
                  Stream.of(root.resolve("README.md"), root.resolve("CHANGELOG.md")), docs.sorted())
              .toList()) {
        if (isPage(file)) {
          pages.add(Page.read(file));
        }
      }
    }
    return pages;
  }

  /** A Java block must name its source. A block in another language is checked if it does. */
  List<String> sampleProblems() throws IOException {
    BuiltSources built = new BuiltSources(root);
    List<String> problems = new ArrayList<>();
    for (Page page : pages()) {
      for (Page.Block block : page.blocks()) {
        String where = root.relativize(page.file()) + ":" + block.line() + ": ";
        boolean java = block.language().equalsIgnoreCase("java");
        Matcher marker = MARKER.matcher(block.lineBefore());
        if (!marker.matches()) {
          if (java) {
            problems.add(
                where + "put <!-- sample: path/from/root/File.java --> on the line before");
          }
          continue;
        }
        Path source = root.resolve(marker.group(1));
        if (!Files.isRegularFile(source)) {
          problems.add(where + "there is no file " + marker.group(1));
        } else if (!isExcerpt(block.code(), Files.readAllLines(source))) {
          problems.add(where + "this is not an excerpt of " + marker.group(1));
        } else if (java && !built.isRun(source)) {
          problems.add(where + "no test runs " + marker.group(1));
        }
      }
    }
    return problems;
  }

  List<String> linkProblems() throws IOException {
    List<String> problems = new ArrayList<>();
    for (Page page : pages()) {
      for (String link : page.links()) {
        if (!ABSOLUTE_LINK.matcher(link).matches() && !resolves(page, link)) {
          problems.add(root.relativize(page.file()) + ": broken link " + link);
        }
      }
    }
    return problems;
  }

  private static boolean resolves(Page page, String link) throws IOException {
    String[] parts = link.split("#", 2);
    Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
    return (parts.length == 2 && isPage(target))
        ? Page.read(target).anchors().contains(parts[1])
        : Files.exists(target);
  }

  private static boolean isPage(Path file) {
    return file.toString().endsWith(".md") && Files.isRegularFile(file);
  }

  private static boolean isExcerpt(List<String> code, List<String> source) {
    String sample = unindented(code);
    return !sample.isBlank()
        && IntStream.rangeClosed(0, source.size() - code.size())
            .anyMatch(
                start -> unindented(source.subList(start, start + code.size())).equals(sample));
  }

  private static String unindented(List<String> lines) {
    return String.join("\n", lines).stripTrailing().stripIndent();
  }
}
