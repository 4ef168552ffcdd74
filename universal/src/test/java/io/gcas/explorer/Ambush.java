package io.gcas.explorer;

import java.util.SplittableRandom;

/**
 * A siege of thread 0 by thread 1, as in {@link Rival}, with the other threads as stragglers. They
 * run at random for a while before it, and take what steps they have left at random times during
 * it.
 */
final class Ambush implements Schedule {
  private static final int BESIEGERS = 0b11;

  private final SplittableRandom random;
  private final Schedule siege = new Rival(1);
  private int headStart;

  Ambush(long seed) {
    random = new SplittableRandom(seed);
    headStart = random.nextInt(80);
  }

  @Override
  public int next(View view) {
    if (!view.isLive(0)) {
      return Schedule.stop(view.firstLive());
    }
    int stragglers = view.live() & ~BESIEGERS;
    if (stragglers != 0 && (headStart-- > 0 || (view.last() != 1 && random.nextInt(4) == 0))) {
      return Schedule.anyOf(stragglers, random);
    }
    return siege.next(
        new View() {
          @Override
          public int live() {
            return view.live() & BESIEGERS;
          }

          @Override
          public int last() {
            return view.last();
          }

          @Override
          public int finishedCalls(int thread) {
            return view.finishedCalls(thread);
          }
        });
  }
}
