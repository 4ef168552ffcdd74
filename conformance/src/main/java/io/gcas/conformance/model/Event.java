package io.gcas.conformance.model;

import io.gcas.conformance.model.Call.Method;

/**
 * A call that was made. One event precedes another if it ends before the other starts.
 *
 * @param answer what the call returned, or else what it threw
 */
public record Event(Call call, Object answer, long start, long end) {
  /** Makes an event whose time is unknown, so that it overlaps every other such event. */
  public Event(Call call, Object answer) {
    this(call, answer, 0, 0);
  }

  /** Makes an event that started when the other threads had finished. */
  public static Event afterwards(Call call, Object answer) {
    return new Event(call, answer, Long.MAX_VALUE, Long.MAX_VALUE);
  }

  public boolean isAfterwards() {
    return start == Long.MAX_VALUE;
  }

  public boolean isRefusal() {
    return Boolean.FALSE.equals(answer);
  }

  /** Returns whether the call threw anything but what its own comparator throws. */
  public boolean isStray() {
    return answer instanceof Throwable && !answer.equals(call.thrown());
  }

  @Override
  public String toString() {
    if (answer instanceof Throwable thrown) {
      return call + (isStray() ? " threw: " + Stacks.describe(thrown) : " threw " + thrown);
    }
    return call.method() == Method.SET ? call.toString() : call + " returned " + Call.show(answer);
  }
}
