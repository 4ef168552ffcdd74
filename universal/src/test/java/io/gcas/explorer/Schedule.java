package io.gcas.explorer;

import java.util.SplittableRandom;

/** Decides which thread takes each step of one execution. */
interface Schedule {
  /** What a schedule can see. */
  interface View {
    /** Returns the threads that can take a step, as a bit set that is never empty. */
    int live();

    /** Returns the thread that took the last step, or -1. */
    int last();

    /** Returns how many calls a thread has finished. */
    int finishedCalls(int thread);

    default boolean isLive(int thread) {
      return thread >= 0 && (live() >> thread & 1) != 0;
    }

    default int firstLive() {
      return Integer.numberOfTrailingZeros(live());
    }
  }

  /** Returns a live thread to run, or {@link #stop} of one. */
  int next(View view);

  /** Returns a random member of a bit set. */
  static int anyOf(int threads, SplittableRandom random) {
    int rest = threads;
    for (int skip = random.nextInt(Integer.bitCount(rest)); skip > 0; skip--) {
      rest &= rest - 1;
    }
    return Integer.numberOfTrailingZeros(rest);
  }

  /** Encodes the choice to stop a thread for good. Applied twice, it gives the thread back. */
  static int stop(int thread) {
    return ~thread;
  }
}
