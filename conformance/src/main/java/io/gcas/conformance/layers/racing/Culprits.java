package io.gcas.conformance.layers.racing;

import static java.util.stream.Collectors.joining;

import io.gcas.api.LongPair;
import io.gcas.conformance.harness.Deadline;
import io.gcas.conformance.model.Call;
import io.gcas.conformance.model.Event;
import io.gcas.conformance.model.History;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Prefix;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Shrinks an illegal history to the few calls that matter.
 *
 * <p>A call that returned a torn value is the only suspect. Otherwise, a call is a suspect if the
 * search for a legal order gets furthest when that call's answer is ignored. The report shows the
 * stretch of that order which holds the suspects, with the writes around them. It leaves out the
 * other reads and refusals, which change nothing.
 */
@SuppressWarnings("ReferenceEquality") // Many events of a history are equal.
final class Culprits {
  /** The time after which no further history is examined. One history can take a second. */
  private static final Duration LIMIT = Duration.ofSeconds(1);

  private static final int WRITES_BEFORE = 2;
  private static final int WRITES_AFTER = 1;
  private static final int MOST_LINES = 16;

  private final Kind kind;
  private final Set<Event> suspects = Collections.newSetFromMap(new IdentityHashMap<>());
  private final boolean isTorn;
  private Prefix closest;

  private Culprits(History history) {
    kind = history.kind();
    List<Event> torn = history.tornEvents();
    closest = history.longestPrefix(torn::contains);
    steps().stream().map(step -> step.last).filter(torn::contains).limit(1).forEach(suspects::add);
    isTorn = !suspects.isEmpty();
    if (!isTorn) {
      excuseEachCall(history, history.longestPrefix(event -> false));
    }
  }

  private void excuseEachCall(History history, Prefix stuck) {
    closest = stuck;
    for (int thread = 0; thread < history.threads().size(); thread++) {
      List<Event> events = history.threads().get(thread);
      int end = Math.min(events.size(), stuck.takenFrom(thread) + 1);
      for (Event event : events.subList(Math.max(0, end - Batch.CALLS), end)) {
        Prefix excused = history.longestPrefix(other -> other == event);
        if (excused.length > closest.length) {
          suspects.clear();
        }
        if (excused.length >= closest.length) {
          suspects.add(event);
          closest = excused;
        }
      }
    }
  }

  /** Returns the plainest account that any of the histories gives. */
  static String plainest(List<History> illegal) {
    Deadline deadline = Deadline.after(LIMIT);
    List<Culprits> all = new ArrayList<>();
    do {
      all.add(new Culprits(withOneRefusal(illegal.get(all.size()))));
    } while (all.size() < illegal.size() && !deadline.hasPassed());
    Comparator<Culprits> plainestFirst =
        Comparator.comparing((Culprits each) -> !each.isTorn)
            .thenComparing(Culprits::areOnlyReads)
            .thenComparing(Culprits::showsOneThread)
            .thenComparingInt(each -> each.toString().length());
    return Collections.min(all, plainestFirst).toString();
  }

  /** Drops all refusals but one that is illegal alone. In a run of them, none would stand out. */
  private static History withOneRefusal(History history) {
    return history
        .events()
        .filter(Event::isRefusal)
        .map(kept -> history.without(event -> event.isRefusal() && event != kept))
        .filter(shorter -> !shorter.isLegal())
        .findFirst()
        .orElse(history);
  }

  /** Returns whether all suspects are reads, which often just notice the fault of a write. */
  private boolean areOnlyReads() {
    return suspects.stream().allMatch(event -> event.call().method().onlyReads());
  }

  private boolean showsOneThread() {
    return excerpt().stream().map(step -> step.lastThread).distinct().count() == 1;
  }

  private List<Prefix> steps() {
    List<Prefix> steps = new ArrayList<>();
    for (Prefix step = closest; step.shorter != null; step = step.shorter) {
      steps.add(0, step);
    }
    return steps;
  }

  private List<Prefix> excerpt() {
    List<Prefix> steps = steps();
    steps.removeIf(
        step -> !suspects.contains(step.last) && !step.last.call().writes(step.shorter.value));
    List<Boolean> isSuspect = steps.stream().map(step -> suspects.contains(step.last)).toList();
    return steps.subList(
        Math.max(0, isSuspect.indexOf(true) - WRITES_BEFORE),
        Math.min(steps.size(), isSuspect.lastIndexOf(true) + 1 + WRITES_AFTER));
  }

  @Override
  public String toString() {
    List<Prefix> steps = excerpt();
    LongPair start = steps.get(0).shorter.value;
    return "No order explains the calls that are marked with *. This order comes closest:"
        + "\n    the object holds "
        + (kind == Kind.COUNTER ? start.first() : Call.show(start))
        + steps.stream().limit(MOST_LINES).map(this::line).collect(joining())
        + (steps.size() > MOST_LINES ? "\n    (and more)" : "");
  }

  private String line(Prefix step) {
    String who = step.last.isAfterwards() ? "at the end" : "thread " + (step.lastThread + 1);
    return (suspects.contains(step.last) ? "\n  * " : "\n    ") + who + ": " + step.last;
  }
}
