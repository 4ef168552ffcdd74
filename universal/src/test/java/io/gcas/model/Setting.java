package io.gcas.model;

import java.util.SplittableRandom;

/**
 * One run of the model. Latencies are those of the cores that have the first one's habit.
 *
 * @param spinNanos how long {@code Thread.onSpinWait} takes
 * @param micros how long to measure, after a quarter as long to settle
 */
record Setting(
    Workload workload,
    int cores,
    Habit first,
    Habit others,
    int missNanos,
    int spinNanos,
    int micros) {
  static final int MISS_NANOS = 50;
  private static final int SPIN_NANOS = 20;

  private static final Habit STREAM = new Habit(0, 0, 0);

  /**
   * @param pauseNanos the mean of the private work between updates
   * @param spread a pause is uniform within this share of the mean, either way
   * @param workNanos how long the function of an increment computes
   * @param burst how many updates follow each other without a pause
   */
  record Habit(int pauseNanos, double spread, int workNanos, int burst) {
    Habit(int pauseNanos, double spread, int workNanos) {
      this(pauseNanos, spread, workNanos, 1);
    }

    double pause(SplittableRandom random) {
      return pauseNanos * (1 + spread * random.nextDouble(-1, 1));
    }
  }

  /** Every core updates at a steady pace. */
  static Setting steady(Workload workload, int cores, int gapNanos, int missNanos, int micros) {
    Habit habit = new Habit(gapNanos, 0.1, 0);
    return new Setting(workload, cores, habit, habit, missNanos, SPIN_NANOS, micros);
  }

  /** One core makes about 300 updates at random times, and the others update back to back. */
  static Setting occasional(Workload workload, int cores, int everyMicros) {
    Habit habit = new Habit(1_000 * everyMicros, 1, 0);
    return new Setting(workload, cores, habit, STREAM, MISS_NANOS, SPIN_NANOS, 300 * everyMicros);
  }

  /** Every core makes about 1,000 updates of 100 ns at random times. */
  static Setting belowCapacity(Workload workload, int cores, int everyMicros) {
    Habit habit = new Habit(1_000 * everyMicros, 1, 100);
    return new Setting(workload, cores, habit, habit, MISS_NANOS, SPIN_NANOS, 1_000 * everyMicros);
  }

  /** One core makes a slow update now and then, and the others make quick ones back to back. */
  static Setting rareSlow(Workload workload, int cores, int workMicros, int otherNanos) {
    Habit habit = new Habit(1_000 * workMicros, 0.5, 1_000 * workMicros);
    return new Setting(
        workload,
        cores,
        habit,
        new Habit(0, 0, otherNanos),
        MISS_NANOS,
        SPIN_NANOS,
        20 * workMicros);
  }

  /** One core makes a quick update every 50 microseconds, and the others make slow ones. */
  static Setting quickBesideSlow(Workload workload, int cores, int workMicros, int gapMicros) {
    Habit slow = new Habit(1_000 * gapMicros, 0.5, 1_000 * workMicros);
    return new Setting(
        workload, cores, new Habit(50_000, 0.5, 0), slow, MISS_NANOS, SPIN_NANOS, 100_000);
  }

  /** Every core makes slow updates, with private work between them. */
  static Setting allSlow(Workload workload, int cores, int workMicros, int gapMicros) {
    Habit habit = new Habit(1_000 * gapMicros, 0.1, 1_000 * workMicros);
    return new Setting(workload, cores, habit, habit, MISS_NANOS, SPIN_NANOS, 500 * workMicros);
  }

  /** Two cores each make a thousand quick updates, and then leave the object for a moment. */
  static Setting quickBursts() {
    Habit habit = new Habit(20_000, 0.5, 0, 1_000);
    return new Setting(Workload.UNIVERSAL, 2, habit, habit, MISS_NANOS, SPIN_NANOS, 3_000);
  }

  /** Returns this setting on a processor where {@code Thread.onSpinWait} is no instruction. */
  Setting withoutSpinWait() {
    return new Setting(workload, cores, first, others, missNanos, 0, micros);
  }
}
