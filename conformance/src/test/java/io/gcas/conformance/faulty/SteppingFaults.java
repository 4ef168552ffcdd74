package io.gcas.conformance.faulty;

import io.gcas.api.FetchAndIncrement;
import io.gcas.api.GcasProviders;
import io.gcas.api.KeyedGcas;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import io.gcas.api.spi.PairBasedProvider;
import io.gcas.conformance.check.Layer;
import io.gcas.conformance.model.Rule;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/** Providers whose false claims lie where no callback runs. */
public final class SteppingFaults {
  private SteppingFaults() {}

  @Breaks(rule = Rule.HIDDEN_PROGRESS, caughtBy = Layer.STEPPING)
  public static final class SpinLockInPair extends SoundProvider {
    @Override
    public PairGcas newPairCell(long first, long second) {
      return new LoopPair(first, second) {
        private final AtomicBoolean locked = new AtomicBoolean();

        @Override
        Result<LongPair> swap(Predicate<LongPair> holds, LongPair update) {
          while (locked.getAndSet(true)) {
            Thread.onSpinWait();
          }
          try {
            return checkThenAct(holds, update);
          } finally {
            locked.set(false);
          }
        }
      };
    }
  }

  /** Takes a lock, which its rivals poll, only after losing twenty times. */
  @Breaks(rule = Rule.HIDDEN_PROGRESS, caughtBy = Layer.STEPPING)
  public static final class PairLocksAsALastResort extends SoundProvider {
    @Override
    public PairGcas newPairCell(long first, long second) {
      return new LoopPair(first, second) {
        private volatile Thread favoured;

        @Override
        Result<LongPair> swap(Predicate<LongPair> holds, LongPair update) {
          for (int losses = 0; ; losses++) {
            while (favoured != null && !Thread.currentThread().equals(favoured)) {
              LockSupport.parkNanos(100_000);
            }
            if (losses == 20) {
              favoured = Thread.currentThread();
            }
            LongPair current = value.get();
            boolean swapped = holds.test(current);
            if (!swapped || value.compareAndSet(current, update)) {
              favoured = null;
              return new Result<>(current, swapped);
            }
          }
        }
      };
    }
  }

  @Breaks(rule = Rule.HIDDEN_PROGRESS, caughtBy = Layer.STEPPING)
  public static final class PairLoopClaimsWaitFree extends SoundProvider {
    @Override
    public PairGcas newPairCell(long first, long second) {
      return new LoopPair(first, second) {
        @Override
        public Progress progress() {
          return Progress.WAIT_FREE;
        }
      };
    }
  }

  /** Its keyed cells are wait-free, so its counter must be. The loop is inside the JDK. */
  @Breaks(rule = Rule.HIDDEN_PROGRESS, caughtBy = Layer.STEPPING)
  public static final class CounterLoops extends SoundProvider {
    @Override
    public <T> KeyedGcas<T> newKeyedCell(long key, T payload) {
      return GcasProviders.named("varhandle").newKeyedCell(key, payload);
    }

    @Override
    public FetchAndIncrement newCounter(long initial) {
      AtomicLong count = new AtomicLong(initial);
      return () -> count.getAndUpdate(n -> n + 1);
    }
  }

  @Breaks(rule = Rule.HIDDEN_PROGRESS, caughtBy = Layer.STEPPING)
  public static final class EqualityLoops extends PairBasedProvider {
    @Override
    public String name() {
      return "EqualityLoops";
    }

    @Override
    public PairGcas newPairCell(long first, long second) {
      return new SoundProvider.LoopPair(first, second);
    }

    @Override
    protected Progress equalityProgress() {
      return Progress.WAIT_FREE;
    }
  }

  /** Cells take turns at a shared buffer, but a cell that has it lets its own callers through. */
  @Breaks(rule = Rule.HIDDEN_PROGRESS, caughtBy = Layer.STEPPING)
  public static final class HoldsUpOtherCells extends SoundProvider {
    private record Tenant(Object cell, int calls) {}

    private final AtomicReference<Tenant> tenant = new AtomicReference<>(new Tenant(null, 0));

    @Override
    public PairGcas newPairCell(long first, long second) {
      return new LoopPair(first, second) {
        @Override
        Result<LongPair> swap(Predicate<LongPair> holds, LongPair update) {
          Tenant now;
          do {
            now = tenant.get();
          } while ((now.calls() > 0 && now.cell() != this)
              || !tenant.compareAndSet(now, new Tenant(this, now.calls() + 1)));
          try {
            return super.swap(holds, update);
          } finally {
            tenant.updateAndGet(mine -> new Tenant(this, mine.calls() - 1));
          }
        }
      };
    }
  }
}
