package io.gcas.explorer;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gcas.explorer.Call.Verb;
import io.gcas.history.Linearizability;
import io.gcas.history.Operation;
import io.gcas.history.Specification;
import io.gcas.rewriting.Build;
import io.gcas.testing.OnSupportedPlatform;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Runs one scenario under many schedules, and stops at the first that breaks a guarantee. */
final class Explorer {
  static final Target.Factory SHIPPED = library(Optional.empty());

  private static final Specification<String, Call, String> SEQUENTIAL =
      Specification.deterministic((state, call) -> call.applyTo(state));

  /** A broken guarantee, and the text from which {@link #replay} shows it again. */
  record Violation(String what, String replay) {
    @Override
    public String toString() {
      return what
          + "\nReplay: mvn test -pl universal -am -Dtest=ReplayTest -Dschedule='"
          + replay
          + "'";
    }
  }

  record Report(
      int schedules, int mostSteps, int mostRounds, boolean ranOut, Optional<Violation> violation) {
    Report and(Report next) {
      return new Report(
          schedules + next.schedules,
          Math.max(mostSteps, next.mostSteps),
          Math.max(mostRounds, next.mostRounds),
          ranOut || next.ranOut,
          violation.or(next::violation));
    }
  }

  private static final Report NOTHING = new Report(0, 0, 0, false, Optional.empty());

  private final Target.Factory library;
  private final Scenario scenario;
  private final List<Call> calls;
  private final boolean removesEntries;

  /** The writes and allocations of an update on an object that was never contended. */
  private final int quietEffort;

  Explorer(Target.Factory library, String text) {
    this.library = library;
    this.scenario = Scenario.parse(text);
    assumeTrue(OnSupportedPlatform.IS_HERE || !scenario.provider().equals("offheap"));
    this.calls = scenario.threads().stream().flatMap(List::stream).toList();
    this.removesEntries =
        calls.stream().anyMatch(call -> call.verb() == Verb.RESET || call.verb() == Verb.TAKE);
    Scenario nobody = new Scenario(scenario.provider(), scenario.kind(), List.of());
    this.quietEffort = new Execution(nobody, library.create(nobody), view -> 0).quietEffort;
  }

  /** Takes a folder of class files that replace the shipped ones. */
  static Target.Factory library(Optional<Path> replacements) {
    return new Build(replacements, 2, /* reportsFinalReads= */ false)
        .instantiate(Targets.class, Target.Factory.class);
  }

  /** Tries every schedule with at most that many preemptions or stops. */
  Report exhaust(int preemptions) {
    Exhaustive all = new Exhaustive(preemptions);
    return explore(i -> i == 0 || all.advance() ? all : null);
  }

  Report shuffle(long seed, int count) {
    return explore(i -> i < count ? new Shuffle(seed + i) : null);
  }

  /** Tries a {@link Rival} at each stride up to the given one. */
  Report harass(int strides) {
    return explore(i -> i < strides ? new Rival(i + 1) : null);
  }

  Report ambush(long seed, int count) {
    return explore(i -> i < count ? new Ambush(seed + i) : null);
  }

  /** Searches once for each point at which the call marked {@code @} can run out of stack. */
  static Report runOutEverywhere(
      Target.Factory library, String text, Function<Explorer, Report> search) {
    Report total = NOTHING;
    for (int point = 1; total.violation().isEmpty(); point++) {
      Report report = search.apply(new Explorer(library, text.replace("@", "@" + point)));
      total = total.and(report);
      if (!report.ranOut()) {
        break;
      }
    }
    return total;
  }

  static Report replay(Target.Factory library, String text) {
    Schedule schedule = Trace.parse(text.substring(text.lastIndexOf(' ') + 1));
    return new Explorer(library, text).explore(i -> i == 0 ? schedule : null);
  }

  private Report explore(IntFunction<Schedule> schedules) {
    Report total = NOTHING;
    for (Schedule schedule;
        total.violation().isEmpty() && (schedule = schedules.apply(total.schedules())) != null; ) {
      Execution run = new Execution(scenario, library.create(scenario), schedule);
      Optional<Violation> violation =
          Optional.ofNullable(run.failure)
              .or(() -> repeatedOrLost(run.history))
              .or(() -> Linearizability.violation(Call.INITIAL, SEQUENTIAL, run.history))
              .or(() -> overtaken(run))
              .or(() -> run.complete ? slowedDown(run) : Optional.empty())
              .map(what -> new Violation(what, scenario + " " + Trace.format(run.choices)));
      total = total.and(new Report(1, run.mostSteps, run.mostRounds, run.ranOut, violation));
    }
    return total;
  }

  /** An append is in the final log once, or not at all if it never returned. */
  private Optional<String> repeatedOrLost(List<Operation<Call, String>> history) {
    if (removesEntries) {
      return Optional.empty(); // A repeat then shows as a history that is not linearizable.
    }
    String log = history.getLast().response();
    for (Operation<Call, String> operation : history) {
      if (operation.call().verb() == Verb.APPEND) {
        String entry = operation.call().entry();
        int at = log.indexOf(entry);
        if (at != log.lastIndexOf(entry) || (at < 0 && !operation.isPending())) {
          return Optional.of(operation.call() + " did not take effect exactly once: " + log);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * If the one marked call is an announced append, nothing that starts after it has run passes it.
   */
  private Optional<String> overtaken(Execution run) {
    if (run.firstHelpedRun == Long.MAX_VALUE || scenario.threads().size() > 2 || removesEntries) {
      return Optional.empty();
    }
    List<Call> marked = calls.stream().filter(call -> !call.marks().isEmpty()).limit(2).toList();
    Call first = marked.get(0);
    if (marked.size() > 1
        || first.verb() != Verb.APPEND
        || !first.marks().equals("!")
        || run.ranOut) {
      return Optional.empty();
    }
    return run.history.stream()
        .filter(later -> later.call().verb() == Verb.APPEND && !later.call().equals(first))
        .filter(later -> later.start() > run.firstHelpedRun && !later.isPending())
        .filter(later -> !first.isReady(later.response()))
        .findFirst()
        .map(later -> later.call() + " did not give way to " + first);
  }

  private Optional<String> slowedDown(Execution run) {
    boolean copies =
        scenario.kind() == Scenario.Kind.COPIED || scenario.kind() == Scenario.Kind.BATCHED;
    return run.quietEffort > quietEffort && !copies // A batch has no fast path.
        ? Optional.of("The fast path is slower than before: " + run.quietEffort + " writes")
        : Optional.empty();
  }
}
