package io.gcas.conformance.cli;

import io.gcas.conformance.check.TestResult;
import java.io.PrintStream;
import java.util.Locale;

/**
 * Shows progress as rows of marks, which read as well in a log as on a terminal. A finished row
 * ends with how much of the whole is done.
 */
final class Ticker {
  private static final int MARKS_IN_A_ROW = 50;

  private final PrintStream out;
  private String label = "";
  private int marks;
  private int percent;

  Ticker(PrintStream out) {
    this.out = out;
  }

  void finished(TestResult test, int done, int total) {
    char mark =
        switch (test.verdict()) {
          case PASSED -> test.isWeak() ? 'w' : '.';
          case FAILED -> 'F';
          case DID_NOT_RUN -> test.isSkipped() ? 's' : '?';
          case NOT_RUN_HERE, NOT_CLAIMED -> '-';
        };
    tick(test.layer().label(), mark, done, total);
  }

  void ran(int round, int number, int total) {
    tick("round " + round, '.', number, total);
  }

  void endRow() {
    if (marks > 0) {
      out.printf(Locale.ROOT, "%s %3d%%%n", " ".repeat(MARKS_IN_A_ROW - marks), percent);
      marks = 0;
    }
  }

  private void tick(String stage, char mark, int number, int total) {
    if (marks == 0 || marks == MARKS_IN_A_ROW || !stage.equals(label)) {
      endRow();
      label = stage;
      out.printf(Locale.ROOT, "  %-19s", stage);
    }
    percent = 100 * number / total;
    marks++;
    out.print(mark);
    out.flush();
  }
}
