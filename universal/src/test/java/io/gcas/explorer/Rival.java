package io.gcas.explorer;

/**
 * The schedule that starves whatever is only lock-free: each time thread 0 has taken a few steps,
 * one of the others, in turn, makes a whole call.
 */
final class Rival implements Schedule {
  private final int stride;

  private int victimSteps;
  private int rival;
  private int rivalMustFinish;

  Rival(int stride) {
    this.stride = stride;
  }

  @Override
  public int next(View view) {
    if (rival > 0 && view.isLive(rival) && view.finishedCalls(rival) < rivalMustFinish) {
      return rival;
    }
    if (!view.isLive(0) || view.live() == 1) {
      return view.firstLive();
    }
    if (victimSteps++ < stride) {
      return 0;
    }
    victimSteps = 0;
    do {
      rival = rival % (Integer.SIZE - 1) + 1;
    } while (!view.isLive(rival));
    rivalMustFinish = view.finishedCalls(rival) + 1;
    return rival;
  }
}
