package io.gcas.conformance.cli;

/** Ends a run with one line for the user, which names the cause and the remedy. */
final class Refusal extends Exception {
  private static final long serialVersionUID = 1;

  final ExitStatus status;

  Refusal(ExitStatus status, String line) {
    super(line);
    this.status = status;
  }

  static Refusal usage(String line) {
    return new Refusal(ExitStatus.WRONG_USAGE, line);
  }
}
