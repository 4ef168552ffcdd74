package io.gcas.conformance.layers.stepping;

import io.gcas.api.GcasProvider;
import io.gcas.api.Progress;
import io.gcas.conformance.harness.Worker;
import io.gcas.conformance.model.Call;
import io.gcas.conformance.model.EqualValues;
import io.gcas.conformance.model.History;
import io.gcas.conformance.model.Rule;
import io.gcas.conformance.model.Stacks;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs and judges executions on one kind of object. It is called on the stepped thread. */
final class Scheduler implements AutoCloseable {
  /** Says how many turns the adversary gets, given how often the call has come to this step. */
  @FunctionalInterface
  interface Schedule {
    int turns(int stop, Step step, int visits);
  }

  /**
   * One stepped call on a new object, with what the adversary does to it and when.
   *
   * @param adversarysProgress the declared progress of what the adversary calls
   */
  record Execution(
      Call call, Interference interference, Schedule schedule, Progress adversarysProgress) {}

  /** How often a wait-free call may come to one instruction. The number is part of rule 6.4. */
  static final int MOST_VISITS = 1_000;

  /**
   * An adversary that is allowed to block counts as blocked if none of its calls ends in this time.
   * A mistake here only lets the two threads run freely, which is judged just as soundly.
   */
  private static final Duration FIRST_BLOCK = Duration.ofMillis(20);

  /** The shorter wait that is used at a step where the adversary has blocked before. */
  private static final Duration KNOWN_BLOCK = Duration.ofNanos(50_000);

  private final GcasProvider provider;
  private final CallSet callSet;
  private final Findings findings;
  private final Worker adversary = new Worker("adversary");
  private final Set<Step> blockingSteps = new HashSet<>();

  /** Whether the adversary was blocked in the latest execution. */
  boolean wasBlocked;

  Scheduler(GcasProvider provider, CallSet callSet, Findings findings) {
    this.provider = provider;
    this.callSet = callSet;
    this.findings = findings;
  }

  /** Returns how many steps the call took. */
  int play(Execution execution) throws InterruptedException {
    findings.executions++;
    Run run = new Run(execution);
    int steps = run.run();
    wasBlocked = run.adversaryIsOut;
    return steps;
  }

  @Override
  public void close() {
    adversary.close();
  }

  private final class Run implements SteppedThread.Stop {
    private final Execution execution;
    private final EqualValues values = new EqualValues();
    private final Trace trace;
    private final Map<Step, Integer> visits = new HashMap<>();
    private int steps;
    private int turns;
    private boolean adversaryIsOut;

    Run(Execution execution) {
      this.execution = execution;
      this.trace =
          new Trace(values.newObject(callSet.kind(), provider, CallSet.START), execution.call());
    }

    int run() throws InterruptedException {
      execution.interference().prepare();
      boolean isInterrupted = Thread.currentThread().isInterrupted();
      Object answer =
          SteppedThread.stepThrough(
              () -> trace.makeStoppedCall(execution.interference().wantsALastCall()), this);
      boolean keptItsStatus = Thread.interrupted() == isInterrupted;
      for (Rule rule : brokenRules(answer)) {
        findings.faults.computeIfAbsent(
            execution.interference().blame(rule),
            first ->
                "no order explains these calls. The object held %s, and a thread called %s.%s%s"
                    .formatted(Call.show(CallSet.START), execution.call(), trace, values.remark()));
      }
      if (!keptItsStatus) {
        String what = isInterrupted ? " cleared" : " set";
        findings.faults.computeIfAbsent(
            Rule.INTERRUPTS, first -> execution.call() + what + " the interrupt status." + trace);
      }
      return steps;
    }

    private Set<Rule> brokenRules(Object answer) throws InterruptedException {
      Rule atomicity = callSet.kind().atomicity();
      History history;
      try {
        adversary.join();
        execution.interference().verify();
        history = trace.close(answer, callSet.afterwards());
      } catch (RuntimeException | Error outsideTheHistory) {
        trace.remark(Stacks.describe(outsideTheHistory));
        return Set.of(atomicity);
      }
      return history.isLegal() ? Set.of() : EnumSet.of(atomicity, History.blame(List.of(history)));
    }

    @Override
    public void at(Step step) throws InterruptedException {
      steps++;
      findings.accesses.add(step.access());
      int visit = visits.merge(step, 1, Integer::sum);
      if (visit > MOST_VISITS && !step.isPlain() && findings.progress() == Progress.WAIT_FREE) {
        String seen =
            "the call has come here %,d times, and goes on for as long as others write"
                .formatted(MOST_VISITS);
        disprove(Set.of(Rule.HIDDEN_PROGRESS), findings.declared, seen, "");
      }
      int now = adversaryIsOut ? 0 : execution.schedule().turns(steps, step, visit);
      if (now > 0) {
        findings.stops++;
        trace.stoppedAt(steps, step);
        int first = turns + 1;
        turns += now;
        execution.interference().atStop();
        long beats = trace.heartbeats();
        adversary.start(() -> takeTurns(first, now));
        adversaryIsOut = !adversaryFinishes(step, beats);
      }
    }

    private void takeTurns(int first, int count) {
      trace.beat();
      for (int turn = first; turn < first + count; turn++) {
        execution.interference().play(trace, turn);
      }
    }

    @SuppressWarnings("ThreadPriorityCheck") // The two may share a processor.
    private boolean adversaryFinishes(Step step, long beatsBefore) throws InterruptedException {
      while (trace.heartbeats() == beatsBefore) { // The adversary has yet to begin.
        if (adversary.endsWithin(KNOWN_BLOCK)) {
          return true;
        }
        Thread.yield();
      }
      boolean mayBlock =
          execution.adversarysProgress() == Progress.BLOCKING
              || findings.faults.containsKey(Rule.LOCK_FREEDOM);
      Duration time = blockingSteps.contains(step) ? KNOWN_BLOCK : FIRST_BLOCK;
      long beats;
      do {
        beats = trace.heartbeats();
        if (mayBlock ? adversary.endsWithin(time) : !adversary.isStuck()) {
          return true;
        }
      } while (trace.heartbeats() != beats);
      blockingSteps.add(step);
      if (!mayBlock && !Stacks.isLinking(new Throwable().getStackTrace())) {
        disprove(
            Set.of(Rule.LOCK_FREEDOM, Rule.HIDDEN_PROGRESS),
            execution.adversarysProgress(),
            execution.interference().describeBlocking(),
            "\nThe other is" + Stacks.top(adversary.thread().getStackTrace()));
      }
      return false;
    }

    private void disprove(Set<Rule> rules, Progress declared, String what, String more) {
      StackTraceElement[] stack =
          Arrays.stream(new Throwable().getStackTrace())
              .dropWhile(frame -> !frame.getMethodName().equals("equals"))
              .skip(1)
              .takeWhile(frame -> !frame.getClassName().startsWith(Call.class.getName()))
              .toArray(StackTraceElement[]::new);
      String fault =
          "%s is declared, but in %s, at step %,d, %s:%s%s"
              .formatted(declared, execution.call(), steps, what, Stacks.top(stack), more);
      rules.forEach(rule -> findings.faults.putIfAbsent(rule, fault));
    }
  }
}
