package io.gcas.model;

import io.gcas.model.Setting.Habit;
import io.gcas.rewriting.Build;
import io.gcas.rewriting.Fiber;
import io.gcas.rewriting.Hooks;
import io.gcas.rewriting.Machine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/**
 * A discrete-event machine. Each core has a clock, and the one whose clock is lowest runs next.
 *
 * <p>An object is one cache line, which starts out with the core that made it. Many cores can hold
 * a line for reading, or one for writing. A line changes hands one miss at a time, and whoever
 * holds it goes on using it until that miss is complete. Only reads of a line that is already
 * shared overlap. Each core has one thread, and is idle while that thread sleeps.
 */
final class Multicore implements Machine {
  // In nanoseconds. An atomic includes G1's barrier for a store into an old object.
  private static final double HIT = 0.15;
  private static final double ATOMIC = 12;
  private static final double FENCE = 6;
  private static final double ALLOCATION = 2;
  private static final double CLOCK = 22;
  private static final double STACK_WALK = 3_000;

  /** How much later than asked a sleep ends. */
  private static final double TIMER_SLACK = 55_000;

  /** What it costs to wake a thread, and how long that thread then takes to run. */
  private static final double UNPARK = 2_000;

  private static final double WAKE_UP = 15_000;

  private static final double LONG_WAKE_UP = 50_000_000;

  /**
   * @param rate updates per microsecond, over all cores
   * @param micros how long each update of the watched cores took, in ascending order
   * @param busy how many cores were awake, on average
   * @param leastShare the updates of the core that made fewest, over the average
   * @param sleeps how often the watched cores slept
   * @param mostRuns the most slow functions that a watched core ran in one update
   */
  record Figures(
      double rate,
      List<Double> micros,
      int stackWalks,
      double busy,
      double leastShare,
      int sleeps,
      int mostRuns) {
    double percentile(double percent) {
      return micros.get((int) Math.ceil(micros.size() * percent / 100) - 1);
    }

    double nanosEach() {
      return 1_000 / rate;
    }

    double longestMicros() {
      return percentile(100);
    }
  }

  private static final class Line {
    long holders;
    boolean dirty;
    double freeAt;
  }

  private final class Core extends Fiber {
    final long bit = 1L << cores.size();
    final SplittableRandom random = new SplittableRandom(cores.size());
    double clock;
    long updates;
    int runs;
    boolean permit;
    boolean isParked;

    Habit habit() {
      return bit == 1 ? setting.first() : setting.others();
    }

    boolean isWatched() {
      return clock >= settled && habit().equals(setting.first());
    }

    @Override
    public void run() {
      Habit habit = habit();
      for (long made = 0; clock < end; made++) {
        clock += made % habit.burst() == 0 ? habit.pause(random) : 0;
        double start = clock;
        runs = 0;
        try {
          update.make(Long.numberOfTrailingZeros(bit), habit.workNanos());
        } catch (InterruptedException e) {
          throw new AssertionError("Nothing interrupts a core", e);
        }
        updates += clock >= settled && clock < end ? 1 : 0;
        if (isWatched()) {
          micros.add((clock - start) / 1000);
          mostRuns = Math.max(mostRuns, runs);
        }
      }
    }
  }

  private final Setting setting;
  private final Workload.Update update;
  private final double settled;
  private final double end;
  private final List<Core> cores = new ArrayList<>();
  private final IdentityHashMap<Object, Line> lines = new IdentityHashMap<>();
  private final PriorityQueue<Core> waiting =
      new PriorityQueue<>(
          Comparator.<Core>comparingDouble(core -> core.clock).thenComparingLong(core -> core.bit));

  private final List<Double> micros = new ArrayList<>();

  private Core running;
  private double asleep;
  private int sleeps;
  private int mostRuns;
  private int stackWalks;

  private Multicore(Setting setting, Workload.Update update) {
    this.setting = setting;
    this.update = update;
    this.settled = 250.0 * setting.micros();
    this.end = settled + 1000.0 * setting.micros();
  }

  /** Returns the shipped library as it behaves on that many cores, at most 64. */
  static Workload.Factory library(Optional<Path> replacements, int cores) {
    return new Build(replacements, cores, /* reportsFinalReads= */ true)
        .instantiate(Programs.class, Workload.Factory.class);
  }

  static Figures run(Workload.Factory library, Setting setting) {
    Multicore machine = new Multicore(setting, library.create(setting.workload()));
    Hooks.runOn(machine, machine::run);
    LongSummaryStatistics updates =
        machine.cores.stream().mapToLong(core -> core.updates).summaryStatistics();
    return new Figures(
        (double) updates.getSum() / setting.micros(),
        machine.micros.stream().sorted().toList(),
        machine.stackWalks,
        setting.cores() - machine.asleep / (1000.0 * setting.micros()),
        updates.getMin() / updates.getAverage(),
        machine.sleeps,
        machine.mostRuns);
  }

  private void run() {
    while (cores.size() < setting.cores()) {
      cores.add(new Core());
    }
    waiting.addAll(cores);
    while ((running = waiting.poll()) != null) {
      running.proceed();
    }
  }

  /** Lets every core that is behind this one catch up. */
  private void synchronize() {
    if (!waiting.isEmpty() && waiting.peek().clock < running.clock) {
      waiting.add(running);
      Fiber.pause();
    }
  }

  @Override
  public Fiber running() {
    return running;
  }

  @Override
  public void access(Object target, Access access) {
    if (target == null) {
      return;
    }
    Core core = running;
    Line line = lines.computeIfAbsent(target, unseen -> new Line());
    boolean writes = access == Access.WRITE || access == Access.ATOMIC;
    if (access != Access.FINAL || (line.holders & core.bit) == 0) {
      synchronize();
    }
    if (writes ? line.holders != core.bit : (line.holders & core.bit) == 0) {
      core.clock = Math.max(core.clock, line.freeAt) + setting.missNanos();
      if (writes || line.dirty) {
        line.freeAt = core.clock;
      }
      line.dirty = writes;
      synchronize();
      line.holders = writes ? core.bit : line.holders | core.bit;
    }
    core.clock += access == Access.ATOMIC ? ATOMIC : access == Access.WRITE ? FENCE : HIT;
  }

  @Override
  public void made(Object object) {
    Line line = lines.computeIfAbsent(object, fresh -> new Line());
    line.holders = running.bit;
    line.dirty = true;
    running.clock += ALLOCATION;
  }

  @Override
  public void work(long nanos) {
    running.clock += nanos;
    running.runs += nanos > 0 ? 1 : 0;
  }

  @Override
  public long nanoTime() {
    running.clock += CLOCK;
    return (long) running.clock;
  }

  @Override
  public void onSpinWait() {
    running.clock += setting.spinNanos();
  }

  @Override
  public int nextInt(int bound) {
    return running.random.nextInt(bound);
  }

  @Override
  public boolean isVirtual() {
    return setting.workload() == Workload.VIRTUAL || setting.workload() == Workload.INITIALIZER;
  }

  @Override
  public void park(long nanos) {
    Core core = running;
    synchronize();
    if (!core.permit) {
      double since = core.clock;
      sleeps += core.isWatched() ? 1 : 0;
      core.isParked = true;
      core.clock += nanos + TIMER_SLACK;
      synchronize();
      core.isParked = false;
      core.clock += setting.workload() == Workload.SLOW_TO_WAKE && core.bit != 1 ? LONG_WAKE_UP : 0;
      asleep += Math.max(0, Math.min(core.clock - WAKE_UP, end) - Math.max(since, settled));
    }
    core.permit = false;
  }

  @Override
  public void unpark(Fiber fiber) {
    synchronize();
    Core core = (Core) fiber;
    core.permit = true;
    if (core.isParked && waiting.remove(core)) {
      core.clock = Math.min(core.clock, running.clock + WAKE_UP);
      waiting.add(core);
      running.clock += UNPARK;
    }
  }

  @Override
  public boolean isInStaticInitializer() {
    running.clock += STACK_WALK;
    stackWalks += running.clock >= settled ? 1 : 0;
    return setting.workload() == Workload.INITIALIZER && running.bit == 1;
  }
}
