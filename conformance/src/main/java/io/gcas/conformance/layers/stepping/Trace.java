package io.gcas.conformance.layers.stepping;

import io.gcas.api.Comparison;
import io.gcas.api.LongPair;
import io.gcas.conformance.model.Call;
import io.gcas.conformance.model.Call.Method;
import io.gcas.conformance.model.Event;
import io.gcas.conformance.model.History;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.TestObject;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/** The object of one execution, and the calls that were made on it. */
final class Trace {
  private record Stop(int number, Step step) {
    @Override
    public String toString() {
      return "At its step %,d, at %s, another thread called:".formatted(number, step.place());
    }
  }

  private record Repeat(List<Call> calls, int count) {
    @Override
    public String toString() {
      return "  %,d times, in turn: %s".formatted(count, calls);
    }
  }

  /** How many lines are shown from each end of a long execution. */
  private static final int SHOWN = 5;

  /** The calls between two polls of the deadline, since a poll costs as much as a call. */
  private static final int CALLS_PER_POLL = 64;

  final Call stoppedCall;

  private final List<Event> others = new ArrayList<>();
  private final List<Object> lines = new ArrayList<>();
  private final AtomicLong heartbeats = new AtomicLong();
  private TestObject object;

  Trace(TestObject object, Call stoppedCall) {
    this.object = object;
    this.stoppedCall = stoppedCall;
  }

  /** Makes the stepped call. If it is the object's last, this trace lets go of the object. */
  Object makeStoppedCall(boolean isLast) {
    TestObject target = object;
    object = isLast ? null : target;
    return target.answerOrThrown(stoppedCall);
  }

  void stoppedAt(int number, Step step) {
    lines.add(new Stop(number, step));
  }

  /** Makes and records a call of the adversary. */
  Object call(Call call) {
    return record(new Event(call, object.answerOrThrown(call)));
  }

  /** Repeats the calls in turn, shown as one line. Only increments enter the history. */
  void repeat(List<Call> calls, int count, BooleanSupplier isLate) {
    if (count > 0) {
      lines.add(new Repeat(calls, count));
    }
    Call run = null;
    for (int i = 0; i < count && (i % CALLS_PER_POLL != 0 || !isLate.getAsBoolean()); i++) {
      if (object.answer(calls.get(i % calls.size())) instanceof Long ticket) {
        run = recordIncrement(run, ticket);
      }
      beat();
    }
  }

  /** Records a run of increments as one swap. If their values are consecutive, that is exact. */
  private Call recordIncrement(Call run, long ticket) {
    LongPair from = new LongPair(ticket, CallSet.START.second());
    if (run != null && run.update().equals(from)) {
      others.remove(others.size() - 1);
      from = run.probe();
    }
    LongPair to = new LongPair(ticket + 1, from.second());
    Call longer = new Call(Kind.COUNTER, Method.COMPARE_AND_SET, Comparison.EQUAL, from, to);
    others.add(new Event(longer, true));
    return longer;
  }

  void remark(String text) {
    lines.add("  " + text);
  }

  /** Makes the closing calls and returns the history. Both threads must have returned. */
  History close(Object answer, List<Call> afterwards) {
    Event stopped = new Event(stoppedCall, answer);
    lines.add("The stopped call " + stopped + (object == null ? "" : ". Afterwards:"));
    if (object != null) {
      afterwards.forEach(call -> record(Event.afterwards(call, object.answerOrThrown(call))));
    }
    return new History(stoppedCall.kind(), CallSet.START, List.of(List.of(stopped), others));
  }

  /** Records a heartbeat, which shows that the adversary is not blocked. */
  void beat() {
    heartbeats.setRelease(heartbeats.getPlain() + 1);
  }

  long heartbeats() {
    return heartbeats.get();
  }

  private Object record(Event event) {
    others.add(event);
    lines.add(event);
    beat();
    return event.answer();
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < lines.size(); i++) {
      if (i < SHOWN || i >= lines.size() - SHOWN || lines.size() == 2 * SHOWN + 1) {
        text.append(lines.get(i) instanceof Event ? "\n  " : "\n").append(lines.get(i));
      } else if (i == SHOWN) {
        text.append("\n(%,d more lines)".formatted(lines.size() - 2 * SHOWN));
      }
    }
    return text.toString();
  }
}
