package io.gcas.conformance.report;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Columns of text that fit a terminal. If they are too wide, the widest are wrapped. */
final class Table {
  static final int WIDTH = 100;

  private static final String GAP = "  ";
  private static final int NARROWEST = 6;

  private final List<List<String>> rows = new ArrayList<>();

  Table row(String... cells) {
    return row(List.of(cells));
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
    while (Arrays.stream(widths).sum() + GAP.length() * widths.length > WIDTH) {
      int widest = 0;
      for (int column = 0; column < widths.length; column++) {
        widest = widths[column] > widths[widest] ? column : widest;
      }
      if (widths[widest] <= NARROWEST) {
        break;
      }
      widths[widest]--;
    }
    return widths;
  }

  /** Breaks a line at spaces, and within a word only if that alone is too long. */
  static List<String> wrap(String text, int width) {
    List<String> lines = new ArrayList<>();
    String rest = text;
    while (rest.length() > width) {
      int end = rest.lastIndexOf(' ', width);
      if (end <= rest.length() - rest.stripLeading().length()) {
        end = Character.isLowSurrogate(rest.charAt(width)) ? width - 1 : width;
      }
      lines.add(rest.substring(0, end));
      rest = rest.substring(end).stripLeading();
    }
    lines.add(rest);
    return lines;
  }
}
