package io.gcas.conformance.report;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Columns of text that fit a terminal. If they are too wide, the widest are wrapped. */
final class Table {
  static final int WIDTH = 100;

  private static final String GAP = "  ";
  private static final int NARROWEST = 6;

  private final List<List<String>> rows = new ArrayList<>();

  Table row(String... cells) {
    return row(List.of(cells));
  }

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

  private int[] widths() {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    int[] longestWords = new int[widths.length];
    int[] narrowest = new int[widths.length];
    Arrays.setAll(longestWords, column -> Math.max(NARROWEST, longestWord(column)));
    Arrays.fill(narrowest, NARROWEST);
    shrink(widths, longestWords);
    shrink(widths, narrowest);
    return widths;
  }

  private int longestWord(int column) {
    return rows.stream()
        .filter(row -> column < row.size())
        .flatMap(row -> Arrays.stream(row.get(column).split(" ", -1)))
        .mapToInt(String::length)
        .max()
        .orElse(0);
  }

  /** Narrows the widest column that is above its floor, until all fit or none is. */
  private static void shrink(int[] widths, int[] floors) {
    for (int excess = Arrays.stream(widths).sum() + GAP.length() * widths.length - WIDTH;
        excess > 0;
        excess--) {
      IntStream.range(0, widths.length)
          .filter(column -> widths[column] > floors[column])
          .boxed()
          .max(Comparator.comparingInt(column -> widths[column]))
          .ifPresent(column -> widths[column]--);
    }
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
