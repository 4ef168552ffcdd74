package io.gcas.conformance.model;

import static java.util.stream.Collectors.toSet;

import io.gcas.api.LongPair;
import io.gcas.conformance.model.Call.Method;
import io.gcas.universal.Transition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The calls that some threads made on one object, and the judge of their answers.
 *
 * <p>A history is legal if the sequential model gives the same answers in some order of the calls
 * that keeps each thread's own order, and in which no event comes before one that precedes it. If
 * the events have times, that is linearizability. If they have none, it is sequential consistency,
 * which every linearizable object has too.
 *
 * <p>The search is depth-first, and visits each distinct {@link Prefix} once. An answer usually
 * rules out all but one next event, so its time and memory are close to linear.
 */
public record History(Kind kind, LongPair initial, List<List<Event>> threads) {
  /**
   * The most prefixes that a search visits if it only explains a history. Excuses multiply them.
   */
  private static final int MOST_PREFIXES = 500_000;

  public boolean isLegal() {
    return search(event -> false, Integer.MAX_VALUE).length == size();
  }

  /**
   * Returns the most specific rule that explains all of these illegal histories. One alone can
   * point to the wrong rule: a lost write, for example, may show only in a refusal.
   */
  public static Rule blame(List<History> illegal) {
    Rule atomicity = illegal.get(0).kind.atomicity();
    if (atomicity != Rule.ATOMICITY) {
      return atomicity;
    } else if (illegal.stream().anyMatch(history -> !history.tornEvents().isEmpty())) {
      return Rule.NO_TORN_READ;
    } else if (illegal.stream().allMatch(history -> history.without(Event::isRefusal).isLegal())) {
      return Rule.NO_SPURIOUS_FAILURE;
    } else if (illegal.stream().allMatch(history -> history.isLegalExcusing(History::isExchange))) {
      return Rule.WITNESS;
    }
    return atomicity;
  }

  /**
   * Returns the longest legal order that a bounded search finds. The answer of an excused event is
   * ignored, and it may take effect or not.
   */
  public Prefix longestPrefix(Predicate<Event> excused) {
    return search(excused, MOST_PREFIXES);
  }

  private Prefix search(Predicate<Event> excused, int mostPrefixes) {
    int size = size();
    Prefix longest = Prefix.empty(threads.size(), initial);
    Set<Prefix> seen = new HashSet<>(4 * size);
    Deque<Prefix> unexplored = new ArrayDeque<>(List.of(longest));
    while (longest.length < size && !unexplored.isEmpty() && seen.size() < mostPrefixes) {
      for (Prefix longer : extensions(unexplored.pop(), excused)) {
        if (seen.add(longer)) {
          unexplored.push(longer);
          longest = longer.length > longest.length ? longer : longest;
        }
      }
    }
    return longest;
  }

  /** Returns whether the answers prove that the threads did not run one after the other. */
  public boolean isInterleaved() {
    return !isSerial(threads, initial);
  }

  private static boolean isSerial(List<List<Event>> threads, LongPair value) {
    for (int first = 0; first < threads.size(); first++) {
      List<List<Event>> others = new ArrayList<>(threads);
      LongPair after = replay(others.remove(first), value);
      if (after != null && isSerial(others, after)) {
        return true;
      }
    }
    return threads.isEmpty();
  }

  /** Returns the value that one thread's calls leave, or null if they would answer otherwise. */
  private static LongPair replay(List<Event> events, LongPair start) {
    LongPair value = start;
    for (Event event : events) {
      if (!event.isAfterwards()) {
        Transition<LongPair, Object> model = event.call().model(value);
        if (!Objects.equals(model.response(), event.answer())) {
          return null;
        }
        value = model.state();
      }
    }
    return value;
  }

  public History without(Predicate<Event> dropped) {
    return new History(
        kind,
        initial,
        threads.stream().map(all -> all.stream().filter(dropped.negate()).toList()).toList());
  }

  /**
   * Returns the events that answered a pair which nobody wrote, but whose words were written. On a
   * counter they are those that answered a number to which it never came.
   */
  public List<Event> tornEvents() {
    if (kind == Kind.COUNTER) {
      int size = size();
      return events()
          .filter(
              event ->
                  event.answer() instanceof Long ticket
                      && Long.compareUnsigned(ticket - initial.first(), size) >= 0)
          .toList();
    }
    Stream<Call> writes = events().map(Event::call).filter(call -> !call.method().onlyReads());
    Set<LongPair> offered =
        Stream.concat(Stream.of(initial), writes.map(Call::update)).collect(toSet());
    return events()
        .filter(
            event ->
                event.answer() instanceof LongPair read
                    && !offered.contains(read)
                    && offered.stream().anyMatch(value -> value.first() == read.first())
                    && offered.stream().anyMatch(value -> value.second() == read.second()))
        .toList();
  }

  public int size() {
    return threads.stream().mapToInt(List::size).sum();
  }

  public Stream<Event> events() {
    return threads.stream().flatMap(List::stream);
  }

  private List<Prefix> extensions(Prefix prefix, Predicate<Event> excused) {
    long firstEnd = Long.MAX_VALUE;
    for (int thread = 0; thread < threads.size(); thread++) {
      Event next = next(prefix, thread);
      firstEnd = next == null ? firstEnd : Math.min(firstEnd, next.end());
    }
    List<Prefix> extensions = new ArrayList<>(threads.size());
    for (int thread = 0; thread < threads.size(); thread++) {
      Event next = next(prefix, thread);
      if (next == null || next.start() > firstEnd) {
        continue;
      }
      Transition<LongPair, Object> model = next.call().model(prefix.value);
      if (excused.test(next)) {
        extensions.add(prefix.then(thread, next, prefix.value));
        extensions.add(prefix.then(thread, next, model.state()));
      } else if (Objects.equals(model.response(), next.answer())) {
        if (!next.call().writes(prefix.value)) { // A call that writes nothing can go first.
          return List.of(prefix.then(thread, next, prefix.value));
        }
        extensions.add(prefix.then(thread, next, model.state()));
      }
    }
    return extensions;
  }

  private Event next(Prefix prefix, int thread) {
    List<Event> events = threads.get(thread);
    return prefix.takenFrom(thread) < events.size() ? events.get(prefix.takenFrom(thread)) : null;
  }

  private boolean isLegalExcusing(Predicate<Event> excused) {
    return longestPrefix(excused).length == size();
  }

  private static boolean isExchange(Event event) {
    return event.call().method() == Method.COMPARE_AND_EXCHANGE;
  }
}
