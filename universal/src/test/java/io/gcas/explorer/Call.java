package io.gcas.explorer;

import io.gcas.universal.Transition;
import java.util.EnumSet;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One call of a scenario, written like {@code read}, {@code set2} or {@code raise3!}, and its
 * sequential meaning. States and responses are text; every object starts at {@code "0"}.
 *
 * @param marks any of {@code -} (act as if the first try had lost), {@code *} (start by claiming)
 *     and {@code !} (ask for help at once), stages that would otherwise take more preemptions than
 *     can be explored; {@code ~} (the operation is slow), {@code =} (so slow that others sleep),
 *     {@code ^} (the caller is a static initializer), {@code ?} (give up waiting after a while),
 *     {@code #} (the thread has a permit and an interrupt, and must keep both), {@code +} (once out
 *     of stack, stay so for the rest of the call), {@code &} (the thread is virtual), {@code _}
 *     (its clock stands still) and {@code $} (its clock goes back)
 * @param runsOutAt written {@code @7}: the stack overflows at the 7th chance; 0 for never
 */
public record Call(Verb verb, long value, String marks, int runsOutAt) {
  public static final String INITIAL = "0";

  /** The response of a wait that timed out or was interrupted, or of a rejected MEDDLE. */
  public static final String GAVE_UP = "gave up";

  private static final Pattern FORM =
      Pattern.compile("([a-z]+)([0-9]*)([-*!~=^?+#&_$]*)(?:@([0-9]+))?");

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
    /** Copy-on-write: acts as APPEND, but responds with the very copy that it changed. */
    SHOW,
    /** Universal: puts the very first state object back, and responds with the log before. */
    RESET,
    /** Universal: waits until the log holds the value, and responds with the log. */
    AWAIT,
    /** Universal: waits until the log holds the value, takes it out, and responds as APPEND. */
    TAKE,
    /** Universal: acts as READ, but writes an equal state, and does so again from within. */
    MEDDLE,
    /**
     * Universal: subscribes, and requests that many states. The executor is direct, or with {@code
     * -} a pool that gives each task a thread. With {@code =}, the listener is slow.
     */
    SUBSCRIBE,
    /** Universal: calls {@code watch}, with the marks of SUBSCRIBE. */
    WATCH,
    /** Universal: calls {@code watchEvery} likewise, with the value as its limit. */
    FOLLOW,
    /** Universal: calls {@code awaitAsync} likewise, until the log holds the value. */
    POLL,
    /** Makes the pool reject later tasks, or with {@code -} drop them in silence. */
    SHUTDOWN,
    /** Universal: requests that many more states. */
    REQUEST,
    /** Universal: cancels a subscription. */
    CANCEL,
    /** What a thread does that an executor has started. */
    SERVE,
    /** Interrupts the thread that has the value as its number. */
    INTERRUPT,
    /** Throws from the comparator or operation; on a copy, after changing it. */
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
        parts.group(3),
        parts.group(4) == null ? 0 : Integer.parseInt(parts.group(4)));
  }

  public Transition<String, String> applyTo(String state) {
    return switch (verb) {
      case READ, MEDDLE -> new Transition<>(state, state);
      case SET -> new Transition<>("" + value, null);
      case RAISE -> new Transition<>(Long.parseLong(state) < value ? "" + value : state, state);
      case CLAIM -> new Transition<>(state.equals(INITIAL) ? "" + value : state, state);
      case APPEND -> new Transition<>(state + entry(), state);
      case SHOW -> new Transition<>(state + entry(), state + entry());
      case RESET -> new Transition<>(INITIAL, state);
      case AWAIT -> new Transition<>(state, isReady(state) ? state : "too early");
      case TAKE ->
          new Transition<>(state.replace(entry(), ""), isReady(state) ? state : "too early");
      case INTERRUPT, SUBSCRIBE, WATCH, FOLLOW, POLL, SHUTDOWN, REQUEST, CANCEL, SERVE ->
          new Transition<>(state, null);
      case FAIL -> new Transition<>(state, failure());
    };
  }

  public boolean isReady(String state) {
    return state.contains(entry());
  }

  public boolean has(char mark) {
    return marks.indexOf(mark) >= 0;
  }

  public boolean writes() {
    return EnumSet.of(Verb.APPEND, Verb.SHOW, Verb.RESET, Verb.TAKE, Verb.MEDDLE, Verb.FAIL)
        .contains(verb);
  }

  public boolean concernsSubscribers() {
    return EnumSet.range(Verb.SUBSCRIBE, Verb.SERVE).contains(verb);
  }

  /** What an APPEND adds to the log. */
  public String entry() {
    return "<" + value + ">";
  }

  /** The message of what a FAIL throws, which the target turns into its response. */
  public String failure() {
    return "failure " + value;
  }

  @Override
  public String toString() {
    return verb.name().toLowerCase(Locale.ROOT)
        + (value == 0 ? "" : value)
        + marks
        + (runsOutAt == 0 ? "" : "@" + runsOutAt);
  }
}
