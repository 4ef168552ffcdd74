package io.gcas.conformance.stepping;

import io.gcas.api.LongPair;
import io.gcas.conformance.cell.Call;
import io.gcas.conformance.cell.Move;
import io.gcas.conformance.trial.Stacks;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/** The object of one duel, and the calls that were made on it. */
final class Transcript<T> {
  /** A call and what it returned or threw. */
  record Entry<T>(Move<T> move, Object response) {
    @Override
    public String toString() {
      if (response instanceof Throwable thrown) {
        return move + " threw: " + Stacks.describe(thrown);
      }
      Object shown = response instanceof LongPair pair ? Call.show(pair) : response;
      return response == null ? move.toString() : move + " returned " + shown;
    }
  }

  private record Stop(int number, Step step) {
    @Override
    public String toString() {
      return "At its step %,d, at %s, the rival called:".formatted(number, step.place());
    }
  }

  /** So many lines are shown from each end of a long duel. */
  private static final int SHOWN = 5;

  /** A glance at the clock costs as much as a call. */
  private static final int CALLS_PER_GLANCE = 64;

  private final Move<T> victim;
  private final List<Entry<T>> others = new ArrayList<>();
  private final List<Object> lines = new ArrayList<>();
  private final AtomicLong pulse = new AtomicLong();
  private T object;
  private Entry<T> victims;
  private int overlapping;

  Transcript(T object, Move<T> victim) {
    this.object = object;
    this.victim = victim;
  }

  Move<T> victim() {
    return victim;
  }

  /** Makes the victim's call. If it is to be the last, nothing here keeps the object alive. */
  Object victimCalls(boolean isLast) {
    T target = object;
    object = isLast ? null : target;
    return respond(victim, target);
  }

  /** For when the victim and the rival have both returned. */
  void close(Object victimsResponse, List<Move<T>> afterwards) {
    victims = new Entry<>(victim, victimsResponse);
    overlapping = others.size();
    lines.add("The victim's " + victims + (object == null ? "" : ". Afterwards:"));
    if (object != null) {
      afterwards.forEach(this::call);
    }
  }

  void stoppedAt(int number, Step step) {
    lines.add(new Stop(number, step));
  }

  /** Makes and records a call of the rival. */
  Object call(Move<T> move) {
    Entry<T> entry = new Entry<>(move, respond(move, object));
    others.add(entry);
    lines.add(entry);
    beat();
    return entry.response();
  }

  /** Makes so many calls, taking the moves in turn, and leaves them out of the history. */
  void repeat(List<? extends Move<T>> moves, int calls, BooleanSupplier isLate) {
    remark("%,d times, in turn: %s".formatted(calls, moves));
    for (int i = 0; i < calls && (i % CALLS_PER_GLANCE != 0 || !isLate.getAsBoolean()); i++) {
      moves.get(i % moves.size()).makeOn(object);
      beat();
    }
  }

  void remark(String text) {
    lines.add("  " + text);
  }

  /** Shows that the rival is getting on. */
  void beat() {
    pulse.setRelease(pulse.getPlain() + 1);
  }

  long pulse() {
    return pulse.get();
  }

  History<T> history() {
    return new History<>(victims, others, overlapping);
  }

  private static <T> Object respond(Move<T> move, T target) {
    try {
      return move.makeOn(target);
    } catch (RuntimeException | Error thrown) {
      return thrown;
    }
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < lines.size(); i++) {
      if (i < SHOWN || i >= lines.size() - SHOWN || lines.size() == 2 * SHOWN + 1) {
        text.append(lines.get(i) instanceof Entry<?> ? "\n  " : "\n").append(lines.get(i));
      } else if (i == SHOWN) {
        text.append("\n(%,d more lines)".formatted(lines.size() - 2 * SHOWN));
      }
    }
    return text.toString();
  }
}
