package io.gcas.explorer;

import java.util.ArrayList;
import java.util.List;

/**
 * Walks all schedules with at most a given number of preemptions, depth first. A preemption is
 * taking the processor from a thread that could go on, to run another or to stop it for good.
 */
final class Exhaustive implements Schedule {
  private static final class Fork {
    final List<Integer> choices;
    int taken;

    Fork(List<Integer> choices) {
      this.choices = choices;
    }
  }

  private final int bound;

  /** The points of the current schedule at which there was a choice. */
  private final List<Fork> path = new ArrayList<>();

  private int depth;
  private int preemptions;

  Exhaustive(int bound) {
    this.bound = bound;
  }

  @Override
  public int next(View view) {
    int last = view.last();
    boolean couldGoOn = view.isLive(last);
    if (couldGoOn && preemptions == bound) {
      return last;
    }
    if (depth == path.size()) {
      path.add(new Fork(choices(view)));
    }
    Fork fork = path.get(depth++);
    int choice = fork.choices.get(fork.taken);
    if (couldGoOn && choice != last) {
      preemptions++;
    }
    return choice;
  }

  private static List<Integer> choices(View view) {
    List<Integer> choices = new ArrayList<>();
    for (int thread = 0; view.live() >> thread != 0; thread++) {
      if (view.isLive(thread)) {
        choices.add(thread == view.last() ? 0 : choices.size(), thread);
      }
    }
    if (view.isLive(view.last())) {
      choices.add(Schedule.stop(view.last()));
    }
    return choices;
  }

  /** Moves on to the next schedule. Returns false if there is none. */
  boolean advance() {
    depth = 0;
    preemptions = 0;
    while (!path.isEmpty() && ++path.getLast().taken == path.getLast().choices.size()) {
      path.removeLast();
    }
    return !path.isEmpty();
  }
}
