package io.gcas.conformance.layers.racing;

import static java.util.stream.Collectors.joining;

import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Deadline;
import io.gcas.conformance.harness.LoadFailure;
import io.gcas.conformance.harness.Worker;
import io.gcas.conformance.model.Call.Method;
import io.gcas.conformance.model.History;
import io.gcas.conformance.model.Rule;
import io.gcas.conformance.model.Stacks;
import io.gcas.conformance.model.Throwables;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Threads make random calls on one new object after another, and each such {@link Batch} is judged.
 *
 * <p>A team of threads works in rounds. In a round, each thread makes one object, the whole team
 * races on each object in turn, and each thread judges the one that it made. Meanwhile the test's
 * own thread wakes thousands of times a second. That preempts a racer at whatever instruction it
 * has come to, so three calls can be under way at once even on two processors.
 */
public final class Race {
  private record Failure(Batch batch, History history) {}

  /** How many failed batches end a race. Several are needed to see what they have in common. */
  private static final int ENOUGH_FAILURES = 16;

  /** A team needs one batch whose calls were interleaved for every this many calls. */
  private static final int CALLS_PER_OVERLAP = 5_000;

  /** How often a thread polls for the rest of its team before it offers them its processor. */
  private static final int SPINS = 10_000;

  private static final long NAP_NANOS = 20_000;

  private final Context context;
  private final ThreadFactory threads;
  private final Rule tested;
  private final SplittableRandom seeds;
  private final Queue<Failure> failures = new ConcurrentLinkedQueue<>();
  private final AtomicLong batches = new AtomicLong();
  private final AtomicLong calls = new AtomicLong();
  private final AtomicLong overlaps = new AtomicLong();
  private final Map<Rule, String> faults = new EnumMap<>(Rule.class);
  private boolean isCutShort;

  /** What a racer threw, outside of any history. */
  private volatile Throwable accident;

  /**
   * Prepares a race on the test's kind of object.
   *
   * @param tested the kind's rule of atomicity for plain calls, rule 4.2 for comparators that also
   *     throw, or rule 8.4 for threads that are also interrupted
   */
  public Race(Context context, ThreadFactory threads, Rule tested) {
    this.context = context;
    this.threads = threads;
    this.tested = tested;
    this.seeds = context.random();
  }

  /** Races a team, unless an earlier one has failed. The amounts are those of a quick check. */
  public void run(int size, int quickCalls, int mostMillis) throws InterruptedException {
    if (!faults.isEmpty()) {
      return;
    }
    long enoughCalls = calls.get() + context.effort(quickCalls);
    long enoughOverlaps = overlaps.get() + context.effort(quickCalls) / CALLS_PER_OVERLAP;
    Deadline deadline = Deadline.limit(context.millis(mostMillis));
    Team team = new Team(size);
    boolean isEnough;
    do {
      LockSupport.parkNanos(NAP_NANOS);
      isEnough = calls.get() >= enoughCalls && overlaps.get() >= enoughOverlaps;
    } while (!isEnough
        && accident == null
        && failures.size() < ENOUGH_FAILURES
        && !deadline.hasPassed());
    team.end();
    isCutShort |= !isEnough;
    blame();
  }

  /** Returns an account of the failure under each rule that it breaks. */
  public Map<Rule, String> faults() {
    return faults;
  }

  /** Returns whether some team ran out of time. */
  public boolean isCutShort() {
    return isCutShort;
  }

  long calls() {
    return calls.get();
  }

  /** Returns in how many batches the answers prove that calls were interleaved. */
  public long overlaps() {
    return overlaps.get();
  }

  private void blame() {
    if (accident != null) {
      if (LoadFailure.missingClass(accident).isPresent()) {
        throw Throwables.rethrow(accident); // The test did not run, so no rule is broken.
      }
      faults.put(tested, Stacks.describe(accident));
    } else if (!failures.isEmpty()) {
      List<History> illegal = failures.stream().map(Failure::history).toList();
      String account =
          "%,d of %,d batches of racing calls failed, and they have %s in common.\n%s%s"
              .formatted(
                  failures.size(),
                  batches.get(),
                  sharedMethods(),
                  Culprits.plainest(illegal),
                  failures.element().batch.remark());
      faults.put(tested, account);
      faults.put(tested == Rule.ATOMICITY ? History.blame(illegal) : tested, account);
    }
  }

  private String sharedMethods() {
    Set<Mix.Choice> common = new HashSet<>(failures.element().batch.choices());
    Set<Method> methods = EnumSet.allOf(Method.class);
    for (Failure failure : failures) {
      common.retainAll(failure.batch.choices());
      methods.retainAll(failure.batch.choices().stream().map(Mix.Choice::method).toList());
    }
    common.forEach(choice -> methods.remove(choice.method()));
    String shared =
        Stream.concat(common.stream(), methods.stream())
            .map(String::valueOf)
            .sorted()
            .collect(joining(", "));
    return shared.isEmpty() ? "no method" : shared;
  }

  private void judge(Batch batch) {
    if (batch.isVoid) {
      return;
    }
    History history = batch.close();
    if (!history.isLegal()) {
      failures.add(new Failure(batch, history));
    } else if (history.isInterleaved()) {
      overlaps.incrementAndGet();
    }
    batches.incrementAndGet();
    calls.addAndGet(history.size());
  }

  private final class Team {
    private final Batch[] round;
    private final int spins;
    private final AtomicLong arrivals = new AtomicLong();
    private final List<Worker> workers = new ArrayList<>();
    private volatile boolean isOver;

    Team(int size) {
      round = new Batch[size];
      spins = size <= Runtime.getRuntime().availableProcessors() ? SPINS : 0;
      for (int member = 0; member < size; member++) {
        int thread = member;
        SplittableRandom random = seeds.split();
        // Each thread splits off a generator of its own, so that no two share a cache line.
        workers.add(Worker.run(threads, () -> takePart(thread, random.split())));
      }
    }

    /** Waits for the racers to end, unless an accident may have left some of them stuck. */
    void end() throws InterruptedException {
      isOver = true;
      for (Worker worker : workers) {
        while (accident == null && !worker.endsWithinPolls(1, () -> {})) {}
      }
    }

    private void takePart(int thread, SplittableRandom random) {
      try {
        while (true) {
          Batch own = new Batch(context.provider(), context.kind(), round.length, tested, random);
          round[thread] = own;
          for (int i = 0; i < round.length && meet(); i++) {
            round[i].play(thread, random, () -> isOver);
          }
          if (!meet()) {
            return;
          }
          judge(own);
        }
      } catch (Throwable thrown) {
        accident = thrown;
      }
    }

    /**
     * Waits for the whole team, and returns false if the race ends first. It does not park, because
     * to wake a thread takes longer than a whole batch.
     */
    @SuppressWarnings("ThreadPriorityCheck") // Only the variety of schedules depends on the yield.
    private boolean meet() {
      long all = (arrivals.getAndIncrement() / round.length + 1) * round.length;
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
