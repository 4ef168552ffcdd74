package io.gcas.conformance.explorer;

import io.gcas.conformance.history.Linearizability;
import io.gcas.conformance.history.Operation;
import io.gcas.conformance.history.Specification;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;

/** Runs one scenario under many schedules, and stops at the first that breaks a guarantee. */
record Explorer(Build build, Scenario scenario) {
  private static final Specification<String, Call, String> SEQUENTIAL =
      Specification.deterministic((state, call) -> call.applyTo(state));

  /** A broken guarantee, and the text from which {@link #replay} shows it again. */
  record Violation(String what, String replay) {
    @Override
    public String toString() {
      return what
          + "\nReplay: mvn test -pl conformance -am -Dsurefire.failIfNoSpecifiedTests=false"
          + " -Dtest=ReplayTest -Dschedule='"
          + replay
          + "'";
    }
  }

  record Report(int schedules, int mostSteps, int mostRounds, Optional<Violation> violation) {}

  Explorer(Build build, String scenario) {
    this(build, Scenario.parse(scenario));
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

  static Report replay(Build build, String text) {
    Schedule schedule = Trace.parse(text.substring(text.lastIndexOf(' ') + 1));
    return new Explorer(build, text).explore(i -> i == 0 ? schedule : null);
  }

  /** Works on a virtual thread, where passing the turn needs no system call. */
  private Report explore(IntFunction<Schedule> schedules) {
    FutureTask<Report> task = new FutureTask<>(() -> tryEach(schedules));
    Thread.startVirtualThread(task);
    try {
      return task.get();
    } catch (InterruptedException | ExecutionException e) {
      throw new AssertionError("The explorer itself failed on " + scenario, e);
    }
  }

  private Report tryEach(IntFunction<Schedule> schedules) throws InterruptedException {
    int count = 0;
    int mostSteps = 0;
    int mostRounds = 0;
    Optional<Violation> violation = Optional.empty();
    for (Schedule schedule; violation.isEmpty() && (schedule = schedules.apply(count)) != null; ) {
      Execution.Result result = Execution.run(scenario, build.newTarget(scenario), schedule);
      count++;
      mostSteps = Math.max(mostSteps, result.mostSteps());
      mostRounds = Math.max(mostRounds, result.mostRounds());
      violation =
          Optional.ofNullable(result.failure())
              .or(() -> repeatedOrLost(result.history()))
              .or(() -> Linearizability.violation(Call.INITIAL, SEQUENTIAL, result.history()))
              .map(what -> new Violation(what, scenario + " " + Trace.format(result.choices())));
    }
    return new Report(count, mostSteps, mostRounds, violation);
  }

  /** An append is in the final log once, or not at all if its thread stopped before returning. */
  private static Optional<String> repeatedOrLost(List<Operation<Call, String>> history) {
    if (history.stream().anyMatch(operation -> operation.call().verb() == Call.Verb.RESET)) {
      return Optional.empty(); // A repeat then shows as a history that is not linearizable.
    }
    String log = history.stream().filter(o -> !o.isPending()).toList().getLast().response();
    for (Operation<Call, String> operation : history) {
      if (operation.call().verb() == Call.Verb.APPEND) {
        String entry = operation.call().entry();
        int at = log.indexOf(entry);
        if (at != log.lastIndexOf(entry) || (at < 0 && !operation.isPending())) {
          return Optional.of(operation.call() + " did not take effect exactly once: " + log);
        }
      }
    }
    return Optional.empty();
  }
}
