package io.gcas.conformance.bench.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Back-to-back increments from 1,000 frames deep, as under a web framework. */
@OperationsPerInvocation(DeepStackBenchmark.UPDATES)
public class DeepStackBenchmark extends Defaults {
  /** Enough that the way down and up again takes about a hundredth of the time. */
  static final int UPDATES = 50_000;

  private static final int FRAMES = 1_000;

  @Benchmark
  public void universal(Counters.Construction shared) {
    descend(FRAMES, () -> shared.universal.updateAndGet(Count::next));
  }

  @Benchmark
  public void atomicReference(Counters.Jdk shared) {
    descend(FRAMES, () -> shared.atomic.updateAndGet(Count::next));
  }

  @Benchmark
  public void reentrantLock(Counters.Jdk shared) {
    descend(FRAMES, () -> shared.locked.updateAndGet(Count::next));
  }

  private static void descend(int frames, Runnable update) {
    if (frames > 0) {
      descend(frames - 1, update);
    } else {
      repeat(update);
    }
  }

  private static void repeat(Runnable update) {
    for (int i = 0; i < UPDATES; i++) {
      update.run();
    }
  }
}
