package io.gcas.conformance.layers.stepping;

import static java.util.stream.IntStream.concat;

import io.gcas.api.LongPair;
import io.gcas.api.Progress;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Deadline;
import io.gcas.conformance.harness.Worker;
import io.gcas.conformance.layers.racing.Race;
import io.gcas.conformance.layers.stepping.Scheduler.Execution;
import io.gcas.conformance.layers.stepping.Scheduler.Schedule;
import io.gcas.conformance.model.Call;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The schedules, in series. Each says where a call is stopped and what the adversary does. */
final class Schedules {
  @FunctionalInterface
  interface Series {
    void play(Schedules schedules) throws InterruptedException;
  }

  static final List<Series> USUAL =
      List.of(
          Schedules::besideNeighbours,
          Schedules::atEachStep,
          Schedules::inEveryRound,
          Schedules::atRandom,
          Schedules::withBursts,
          Schedules::inVeryManyRounds,
          Schedules::inACrowd,
          Schedules::whileInterrupted);

  /** The most steps of one call that the series try one by one. */
  private static final int MOST_STEPS = 64;

  /** How many races a call loses to each interference: enough to reach the usual fallbacks. */
  private static final int SOME_ROUNDS = 40;

  /** How many races a call loses in the longest series: more than a limit of 10,000 tries. */
  private static final int MANY_ROUNDS = 10_500;

  /** How many other objects the adversary uses: enough to hit each slot of a table of 1,024. */
  private static final int NEIGHBOURS = 4_096;

  /** The number of random executions: enough to reach slow paths, well within the time limit. */
  private static final int RANDOM_EXECUTIONS = 4_000;

  /** Bursts of every length up to this are tried. It is just past a table of 256 handles. */
  private static final int EVERY_BURST = 260;

  /** The calls of each team in a crowd. */
  private static final int CROWD_CALLS = 100_000;

  /** The number of calls after which a method has been compiled, method handles included. */
  private static final int WARM_UP = 600;

  /** The time limit of a series. Only a provider that backs off, or a busy machine, reaches it. */
  private static final int MILLIS = 5_000;

  /** The time limit of the series that collects garbage: up to 150 stops of some 50 ms each. */
  private static final int COLLECTING_MILLIS = 15_000;

  private final Context context;
  private final CallSet callSet;
  private final Findings findings;
  private final Scheduler scheduler;
  private final Map<Call, Integer> lengths = new HashMap<>();
  private volatile Deadline deadline;

  private Schedules(Context context, CallSet callSet, Findings findings, Scheduler scheduler) {
    this.context = context;
    this.callSet = callSet;
    this.findings = findings;
    this.scheduler = scheduler;
  }

  static Findings run(Context context, CallSet callSet, Progress declared, List<Series> all)
      throws InterruptedException {
    Findings findings = new Findings(declared);
    try (Scheduler scheduler = new Scheduler(context.provider(), callSet, findings)) {
      Schedules schedules = new Schedules(context, callSet, findings, scheduler);
      for (Series series : all) {
        schedules.deadline = Deadline.limit(context.millis(MILLIS));
        Worker.run(SteppedThread::new, () -> series.play(schedules)).join();
      }
    }
    return findings;
  }

  /** Tries each interference at each single step, then a change that is undone at or after it. */
  void atEachStep() throws InterruptedException {
    for (Interference interference : callSet.interferences()) {
      for (Call call : callSet.calls()) {
        for (int step = 1; step <= length(call); step++) {
          play(call, interference, at(step, 0));
        }
      }
    }
    for (Call call : callSet.calls()) {
      for (int there = 1; there <= length(call); there++) {
        for (int back = there; back <= length(call); back++) {
          play(call, callSet.thereAndBack(), at(there, back));
        }
      }
    }
  }

  /** Tries each interference at every step, for as long as a wait-free call may last. */
  void inEveryRound() throws InterruptedException {
    for (Interference interference : callSet.interferences()) {
      for (Call call : callSet.calls()) {
        boolean isWaitFree = findings.progress() == Progress.WAIT_FREE;
        play(call, interference, rounds(isWaitFree ? Scheduler.MOST_VISITS + 1 : SOME_ROUNDS));
      }
    }
  }

  void inVeryManyRounds() throws InterruptedException {
    for (Call call : callSet.mainCalls()) {
      Schedule rounds = rounds(context.effort(MANY_ROUNDS));
      Schedule inTime = (stop, step, visits) -> isLate() ? 0 : rounds.turns(stop, step, visits);
      play(call, callSet.winning(), inTime);
    }
  }

  /**
   * Tries bursts of many lengths at each step. One of just the right length brings a recycled
   * handle or a short version back. Half of them keep the first word, so that all of a cell's own
   * bits can be as they were.
   */
  void withBursts() throws InterruptedException {
    for (Call call : callSet.mainCalls()) {
      for (int step = 1; step <= length(call); step++) {
        int blocked = 0; // No length matters at a step where the adversary cannot write at all.
        for (PrimitiveIterator.OfInt all = burstLengths(); all.hasNext() && blocked < 4; ) {
          int writes = all.nextInt();
          for (LongPair value : List.of(CallSet.START, CallSet.OTHER)) {
            play(call, callSet.burst(writes, value.first(), this::isLate), at(step, 0));
            blocked = scheduler.wasBlocked ? blocked + 1 : 0;
          }
        }
      }
    }
  }

  private PrimitiveIterator.OfInt burstLengths() {
    IntStream aroundPowers =
        IntStream.rangeClosed(9, context.isFull() ? 16 : 12)
            .flatMap(bits -> IntStream.rangeClosed((1 << bits) - 1, (1 << bits) + 1));
    IntStream wrap = IntStream.of(1 << (context.isFull() ? 20 : 16));
    return concat(concat(IntStream.rangeClosed(2, EVERY_BURST), aroundPowers), wrap).iterator();
  }

  /**
   * Lets three and four threads race, and each give up its processor at random steps. So several
   * calls are stopped at once. Skipped after a fault, which could leave the threads stuck.
   */
  void inACrowd() throws InterruptedException {
    Rule atomicity = callSet.kind().atomicity();
    boolean canThrow = callSet.kind() == Kind.GCAS;
    for (Rule rule : canThrow ? List.of(atomicity, Rule.THROWING_COMPARATOR) : List.of(atomicity)) {
      if (findings.faults.keySet().stream().anyMatch(Rule::isAboutAnswers)) {
        findings.isCutShort = true;
        return;
      }
      Race race = new Race(context, SteppedThread::dawdling, rule);
      race.run(3, CROWD_CALLS, MILLIS / 2);
      race.run(4, CROWD_CALLS, MILLIS / 2);
      findings.faults.putAll(race.faults());
      findings.haveThrown |= rule == Rule.THROWING_COMPARATOR && race.overlaps() > 0;
      if (race.isCutShort()) {
        findings.isCutShort = true;
      }
    }
  }

  /** Tries random calls at random steps, which also reaches the steps of slow paths. */
  void atRandom() throws InterruptedException {
    SplittableRandom seeds = context.random();
    for (int i = 0; i < context.effort(RANDOM_EXECUTIONS); i++) {
      SplittableRandom random = seeds.split();
      Supplier<Call> calls = callSet.randomCalls(random.split());
      int wins = random.nextBoolean() ? 0 : random.nextInt(SOME_ROUNDS);
      int oneIn = random.nextInt(1, 6);
      play(
          calls.get(),
          (trace, turn) -> {
            if (turn <= wins) {
              callSet.winning().play(trace, turn);
            } else {
              trace.call(calls.get());
            }
          },
          (stop, step, visits) ->
              visits <= SOME_ROUNDS && random.nextInt(oneIn) == 0 ? random.nextInt(1, 4) : 0);
    }
  }

  /** Makes an interrupted call lose until it backs off. Skipped if answers are already wrong. */
  void whileInterrupted() throws InterruptedException {
    for (Call call : callSet.mainCalls()) {
      if (findings.faults.keySet().stream().anyMatch(Rule::isAboutAnswers)) {
        findings.isCutShort = true;
      } else {
        play(call, new Interference.Interrupting(callSet.winning()), rounds(8 * SOME_ROUNDS));
      }
    }
  }

  void besideNeighbours() throws InterruptedException {
    for (Kind kind : Kind.PRIMITIVES) {
      int count = kind == callSet.kind() ? NEIGHBOURS : NEIGHBOURS / 64;
      Interference neighbours = new Neighbours(context.provider(), kind, count);
      Progress declared = kind.progress(context.provider());
      for (Call call : callSet.mainCalls()) {
        for (int step = 1; step <= length(call); step++) {
          play(new Execution(call, neighbours, at(step, 0), declared));
        }
      }
    }
  }

  /** Collects garbage at each step, since compiled code may let go of an object in mid-call. */
  void withCollections() throws InterruptedException {
    deadline = Deadline.limit(context.millis(COLLECTING_MILLIS));
    for (Call call : callSet.mainCalls()) {
      for (int i = 0; i < WARM_UP; i++) {
        scheduler.play(alone(call));
      }
      length(call);
    }
    Interference reclaiming =
        new Reclaiming(context.provider(), callSet.kind(), findings.executions + 1);
    for (Call call : callSet.mainCalls()) {
      for (int stop = 1; stop <= length(call); stop++) {
        Schedule once = at(stop, 0);
        play(new Execution(call, reclaiming, once, Progress.BLOCKING));
      }
    }
  }

  /** Gives the adversary a turn at each of two stops. They are numbered from 1; 0 means none. */
  private static Schedule at(int one, int another) {
    return (stop, step, visits) -> (stop == one ? 1 : 0) + (stop == another ? 1 : 0);
  }

  private static Schedule rounds(int most) {
    return (stop, step, visits) -> visits <= (step.isPlain() ? SOME_ROUNDS : most) ? 1 : 0;
  }

  /** Returns the steps of an undisturbed call. It runs twice, as linking adds steps at first. */
  private int length(Call call) throws InterruptedException {
    if (!lengths.containsKey(call)) {
      scheduler.play(alone(call));
      lengths.put(call, Math.min(scheduler.play(alone(call)), MOST_STEPS));
    }
    return lengths.get(call);
  }

  private Execution alone(Call call) {
    return new Execution(call, (trace, turn) -> {}, at(0, 0), findings.progress());
  }

  private void play(Call call, Interference interference, Schedule schedule)
      throws InterruptedException {
    play(new Execution(call, interference, schedule, findings.progress()));
  }

  private void play(Execution execution) throws InterruptedException {
    if (!isLate()) {
      scheduler.play(execution);
    }
  }

  private boolean isLate() {
    boolean isLate = deadline.hasPassed();
    if (isLate) {
      findings.isCutShort = true;
    }
    return isLate;
  }
}
