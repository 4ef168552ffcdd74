package io.gcas.conformance.explorer;

import io.gcas.universal.Transition;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One call of a scenario, written like {@code read}, {@code set2} or {@code raise3!}, and its
 * sequential meaning. States and responses are text; every object starts at {@code "0"}.
 *
 * @param helped written {@code !}: skip the plain tries and ask for help at once, which would
 *     otherwise take more preemptions than can be explored
 */
public record Call(Verb verb, long value, boolean helped) {
  public static final String INITIAL = "0";

  private static final Pattern FORM = Pattern.compile("([a-z]+)([0-9]*)(!?)");

  public enum Verb {
    /** Responds with the state. */
    READ,
    /** Cells: stores the value. */
    SET,
    /** Cells: stores the value if the state is less, and responds with the state before. */
    RAISE,
    /** Cells: stores the value if the state is still 0, and responds with the state before. */
    CLAIM,
    /** Universal: adds the value to a log, and responds with the log before. */
    APPEND,
    /** Universal: puts the very first state object back, and responds with the log before. */
    RESET,
    /** Throws from the comparator or operation. */
    FAIL
  }

  static Call parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(text + " is not a call such as read, set2 or raise3!");
    }
    return new Call(
        Verb.valueOf(parts.group(1).toUpperCase(Locale.ROOT)),
        Long.parseLong("0" + parts.group(2)),
        !parts.group(3).isEmpty());
  }

  public Transition<String, String> applyTo(String state) {
    return switch (verb) {
      case READ -> new Transition<>(state, state);
      case SET -> new Transition<>("" + value, null);
      case RAISE -> new Transition<>(Long.parseLong(state) < value ? "" + value : state, state);
      case CLAIM -> new Transition<>(state.equals(INITIAL) ? "" + value : state, state);
      case APPEND -> new Transition<>(state + entry(), state);
      case RESET -> new Transition<>(INITIAL, state);
      case FAIL -> new Transition<>(state, failure());
    };
  }

  /** What an APPEND adds to the log. */
  String entry() {
    return "<" + value + ">";
  }

  /** The message of what a FAIL throws, which the target turns into its response. */
  public String failure() {
    return "failure " + value;
  }

  @Override
  public String toString() {
    return verb.name().toLowerCase(Locale.ROOT) + (value == 0 ? "" : value) + (helped ? "!" : "");
  }
}
