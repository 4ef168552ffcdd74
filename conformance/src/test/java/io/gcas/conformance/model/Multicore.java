package io.gcas.conformance.model;

import io.gcas.conformance.model.Setting.Habit;
import io.gcas.conformance.rewriting.Build;
import io.gcas.conformance.rewriting.Fiber;
import io.gcas.conformance.rewriting.Hooks;
import io.gcas.conformance.rewriting.Machine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/**
 * A discrete-event machine. Each core has a clock, and the one whose clock is lowest runs next.
 *
 * <p>An object is one cache line, which starts out with the core that made it. Many cores can hold
 * a line for reading, or one for writing. A line changes hands one miss at a time, and whoever
 * holds it goes on using it until that miss is complete. Only reads of a line that is already
 * shared overlap.
 */
final class Multicore implements Machine {
  // In nanoseconds. An atomic includes G1's barrier for a store into an old object.
  private static final double HIT = 0.15;
  private static final double ATOMIC = 12;
  private static final double FENCE = 6;
  private static final double ALLOCATION = 2;
  private static final double SPIN = 20;
  private static final double CLOCK = 22;
  private static final double STACK_WALK = 3_000;

  /**
   * @param rate updates per microsecond, over all cores
   * @param micros how long each update of the watched cores took, in ascending order
   */
  record Figures(double rate, List<Double> micros, int stackWalks) {
    double percentile(double percent) {
      return micros.get((int) Math.ceil(micros.size() * percent / 100) - 1);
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

    @Override
    public void run() {
      Habit habit = bit == 1 ? setting.first() : setting.others();
      while (clock < end) {
        clock += habit.pause(random);
        double start = clock;
        update.accept(habit.workNanos());
        updates += clock >= settled && clock < end ? 1 : 0;
        if (clock >= settled && habit.equals(setting.first())) {
          micros.add((clock - start) / 1000);
        }
      }
    }
  }

  private final Setting setting;
  private final IntConsumer update;
  private final double settled;
  private final double end;
  private final List<Core> cores = new ArrayList<>();
  private final IdentityHashMap<Object, Line> lines = new IdentityHashMap<>();
  private final PriorityQueue<Core> waiting =
      new PriorityQueue<>(
          Comparator.<Core>comparingDouble(core -> core.clock).thenComparingLong(core -> core.bit));

  private final List<Double> micros = new ArrayList<>();

  private Core running;
  private long updates;
  private int stackWalks;

  private Multicore(Setting setting, IntConsumer update) {
    this.setting = setting;
    this.update = update;
    this.settled = 250.0 * setting.micros();
    this.end = settled + 1000.0 * setting.micros();
  }

  /** Returns the shipped library as it behaves on that many cores, at most 64. */
  static Workload.Factory library(Optional<Path> replacements, int cores) {
    return new Build(replacements, cores).instantiate(Programs.class, Workload.Factory.class);
  }

  static Figures run(Workload.Factory library, Setting setting) {
    Multicore machine = new Multicore(setting, library.create(setting.workload()));
    Hooks.runOn(machine, machine::run);
    return new Figures(
        (double) machine.updates / setting.micros(),
        machine.micros.stream().sorted().toList(),
        machine.stackWalks);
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
  }

  @Override
  public long nanoTime() {
    running.clock += CLOCK;
    return (long) running.clock;
  }

  @Override
  public void onSpinWait() {
    running.clock += SPIN;
  }

  @Override
  public boolean isInStaticInitializer() {
    running.clock += STACK_WALK;
    stackWalks++;
    return false;
  }
}
