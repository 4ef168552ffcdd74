package io.gcas.explorer;

import java.util.SplittableRandom;

/** A seeded random schedule. Each has its own pace of switching, and a few stop threads. */
final class Shuffle implements Schedule {
  private final SplittableRandom random;
  private final int meanBurst;
  private final boolean stops;

  Shuffle(long seed) {
    random = new SplittableRandom(seed);
    meanBurst = 1 << random.nextInt(6);
    stops = random.nextInt(4) == 0;
  }

  @Override
  public int next(View view) {
    if (view.isLive(view.last())) {
      if (stops && random.nextInt(200) == 0) {
        return Schedule.stop(view.last());
      }
      if (random.nextInt(meanBurst) != 0) {
        return view.last();
      }
    }
    return Schedule.anyOf(view.live(), random);
  }
}
