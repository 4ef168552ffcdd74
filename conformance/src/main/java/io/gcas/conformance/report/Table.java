package io.gcas.conformance.report;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Columns of text that fit a terminal. If they are too wide, the widest are wrapped. */
final class Table {
  static final int WIDTH = 100;

  private static final String GAP = "  ";
  private static final int NARROWEST = 6;

  private final List<List<String>> rows = new ArrayList<>();

  Table row(String first, List<String> rest) {
    return row(Stream.concat(Stream.of(first), rest.stream()).toList());
  }

  Table row(List<String> cells) {
    rows.add(cells.stream().map(Text::line).toList());
    return this;
  }

  void print(PrintStream out) {
    int[] widths = widths();
    for (List<String> row : rows) {
      List<List<String>> cells = new ArrayList<>();
      row.forEach(cell -> cells.add(wrap(cell, widths[cells.size()])));
      int height = cells.stream().mapToInt(List::size).max().orElse(1);
      for (int i = 0; i < height; i++) {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < cells.size(); column++) {
          String part = i < cells.get(column).size() ? cells.get(column).get(i) : "";
          line.append(GAP).append(part).append(" ".repeat(widths[column] - part.length()));
        }
        out.println(line.toString().stripTrailing());
      }
    }
  }

  /** Narrows the widest column until all fit. One that can wrap between words gives way first. */
  private int[] widths() {
    int[] widths = longest(List::of);
    int[] words = longest(cell -> List.of(cell.split(" ", -1)));
    int excess = Arrays.stream(widths).sum() + GAP.length() * widths.length - WIDTH;
    for (int i = 0; i < excess; i++) {
      IntStream.range(0, widths.length)
          .filter(column -> widths[column] > NARROWEST)
          .boxed()
          .max(
              Comparator.comparing((Integer column) -> widths[column] > words[column])
                  .thenComparing(column -> widths[column]))
          .ifPresent(column -> widths[column]--);
    }
    return widths;
  }

  /** Returns, for each column, the length of the longest part of any of its cells. */
  private int[] longest(Function<String, List<String>> parts) {
    int[] lengths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        for (String part : parts.apply(row.get(column))) {
          lengths[column] = Math.max(lengths[column], part.length());
        }
      }
    }
    return lengths;
  }

  /** Breaks a line at spaces, and within a word only if that alone is too long. */
  static List<String> wrap(String text, int width) {
    List<String> lines = new ArrayList<>();
    String rest = text;
    String indent = " ".repeat(Math.min(text.length() - text.stripLeading().length(), width / 2));
    while (rest.length() > width) {
      int end = rest.lastIndexOf(' ', width);
      if (end <= rest.length() - rest.stripLeading().length()) {
        end = Character.isLowSurrogate(rest.charAt(width)) ? width - 1 : width;
      }
      lines.add(rest.substring(0, end));
      rest = indent + rest.substring(end).stripLeading();
    }
    lines.add(rest);
    return lines;
  }
}
