package io.gcas.conformance.layers.racing;

import static java.util.stream.Collectors.joining;

import io.gcas.api.LongPair;
import io.gcas.conformance.harness.Deadline;
import io.gcas.conformance.harness.Worker;
import io.gcas.conformance.model.Call.Method;
import io.gcas.conformance.model.History;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import io.gcas.conformance.model.TestObject;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * Threads make random calls on one new object after another, and each such {@link Batch} is judged.
 *
 * <p>A team of threads works in rounds. In a round, each thread makes one object, the whole team
 * races on each object in turn, and each thread judges the one that it made.
 */
final class Race {
  /**
   * What to race on, and how.
   *
   * @param objects makes an object that holds a given value
   * @param teams how many teams work side by side, each on objects of its own
   * @param threads the threads of a team
   * @param calls the calls of each thread in a batch
   * @param hasClock whether to record when each call starts and ends, which slows the race
   * @param overlaps counts the overlaps in a legal history, which are the evidence of a real race
   */
  record Plan(
      Kind kind,
      Function<LongPair, TestObject> objects,
      int teams,
      int threads,
      int calls,
      boolean hasClock,
      ToLongFunction<History> overlaps) {}

  private record Failure(History history, Set<Mix.Choice> choices) {}

  /** How many failed batches end a race. Several are needed to see what they have in common. */
  private static final int ENOUGH_FAILURES = 16;

  /** How often a thread polls for the rest of its team before it offers them its processor. */
  private static final int SPINS = 10_000;

  final AtomicLong calls = new AtomicLong();
  final AtomicLong overlaps = new AtomicLong();

  private final Plan plan;
  private final int spins;
  private final Queue<Failure> failures = new ConcurrentLinkedQueue<>();
  private volatile boolean isOver;
  private Rule brokenRule;

  private Race(Plan plan) {
    this.plan = plan;
    int processors = Runtime.getRuntime().availableProcessors();
    this.spins = plan.teams * plan.threads <= processors ? SPINS : 0;
  }

  /** Races until {@code isEnough} holds, enough batches have failed, or the time is up. */
  static Race run(Plan plan, SplittableRandom seeds, Deadline deadline, Predicate<Race> isEnough)
      throws InterruptedException {
    Race race = new Race(plan);
    BooleanSupplier shouldEnd =
        () ->
            race.failures.size() >= ENOUGH_FAILURES || isEnough.test(race) || deadline.hasPassed();
    List<Worker> workers = new ArrayList<>();
    for (int i = 0; i < plan.teams; i++) {
      Team team = race.new Team();
      for (int member = 0; member < plan.threads; member++) {
        int thread = member;
        SplittableRandom random = seeds.split();
        // Each thread splits off a generator of its own, so that no two share a cache line.
        workers.add(Worker.run("racer", () -> team.takePart(thread, random.split(), shouldEnd)));
      }
    }
    Worker.joinAll(workers);
    return race;
  }

  boolean hasFailed() {
    return !failures.isEmpty();
  }

  /** Returns the most specific rule that explains the failures. */
  Rule brokenRule() {
    if (brokenRule == null) {
      brokenRule = History.blame(illegalHistories());
    }
    return brokenRule;
  }

  /** Returns the failures in words. */
  AssertionError failure() {
    Set<Mix.Choice> common = new HashSet<>(failures.element().choices);
    Set<Method> methods = EnumSet.allOf(Method.class);
    for (Failure failure : failures) {
      common.retainAll(failure.choices);
      methods.retainAll(failure.choices.stream().map(Mix.Choice::method).toList());
    }
    common.forEach(choice -> methods.remove(choice.method()));
    String shared =
        Stream.concat(common.stream(), methods.stream())
            .map(String::valueOf)
            .sorted()
            .collect(joining(", "));
    return new AssertionError(
        "%,d of %,d batches of racing calls failed, and they have %s in common.\n%s"
            .formatted(
                failures.size(),
                calls.get() / plan.calls / plan.threads,
                shared.isEmpty() ? "no method" : shared,
                Culprits.plainest(illegalHistories())));
  }

  private List<History> illegalHistories() {
    return failures.stream().map(Failure::history).toList();
  }

  private void judge(Batch batch) {
    History history = batch.close();
    if (history.isLegal()) {
      overlaps.addAndGet(plan.overlaps.applyAsLong(history));
    } else {
      failures.add(new Failure(history, batch.choices()));
    }
    calls.addAndGet((long) plan.threads * plan.calls);
  }

  private final class Team {
    private final Batch[] batches = new Batch[plan.threads];
    private final AtomicLong arrivals = new AtomicLong();

    void takePart(int thread, SplittableRandom random, BooleanSupplier shouldEnd) {
      try {
        do {
          Batch own = new Batch(plan, random);
          batches[thread] = own;
          for (int i = 0; i < batches.length && meet(); i++) {
            batches[i].play(thread, plan.calls, random);
          }
          if (!meet()) {
            return;
          }
          judge(own);
        } while (!shouldEnd.getAsBoolean());
      } finally {
        isOver = true;
      }
    }

    /**
     * Waits for the whole team, and returns false if the race ends first. It does not park, because
     * to wake a thread takes longer than a whole batch.
     */
    @SuppressWarnings("ThreadPriorityCheck") // Only the variety of schedules depends on the yield.
    private boolean meet() {
      long all = (arrivals.getAndIncrement() / plan.threads + 1) * plan.threads;
      for (int polls = 0; arrivals.get() < all && !isOver; polls++) {
        if (polls < spins) {
          Thread.onSpinWait();
        } else {
          Thread.yield();
        }
      }
      return !isOver;
    }
  }
}
