package io.gcas.conformance.cli;

/** Ends a run with one line for the user, which names the cause and the remedy. */
final class CommandException extends Exception {
  private static final long serialVersionUID = 1;

  final ExitStatus status;

  CommandException(ExitStatus status, String line) {
    super(line);
    this.status = status;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The kit does not use Error Prone's annotations.
  static CommandException usage(String format, Object... args) {
    return new CommandException(ExitStatus.WRONG_USAGE, format.formatted(args));
  }
}
