package io.gcas.conformance.faulty;

import io.gcas.api.Comparison;
import io.gcas.api.Gcas;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import io.gcas.conformance.check.Layer;
import io.gcas.conformance.model.Rule;
import java.lang.ref.Cleaner;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Predicate;

/** Providers that answer wrongly only if a particular thing happens at a particular step. */
public final class ScheduleFaults {
  private static final Cleaner CLEANER = Cleaner.create();

  private ScheduleFaults() {}

  /** Writers exclude each other, and count their writes twice. A reader is left to a subclass. */
  private abstract static class TwoWords extends SoundProvider.LoopPair {
    volatile long high;
    volatile long low;
    volatile short version;

    TwoWords(long first, long second) {
      super(null);
      high = first;
      low = second;
    }

    @Override
    @SuppressWarnings("NonAtomicVolatileUpdate") // The lock is held.
    synchronized SoundProvider.Result<LongPair> swap(Predicate<LongPair> holds, LongPair update) {
      LongPair current = new LongPair(high, low);
      boolean swapped = holds.test(current);
      if (swapped) {
        version++;
        high = update.first();
        low = update.second();
        version++;
      }
      return new SoundProvider.Result<>(current, swapped);
    }

    @Override
    public Progress progress() {
      return Progress.BLOCKING;
    }
  }

  @Breaks(rule = Rule.NO_TORN_READ, caughtBy = Layer.STEPPING)
  public static final class ReadsWithoutTheLock extends SoundProvider {
    @Override
    public PairGcas newPairCell(long first, long second) {
      return new TwoWords(first, second) {
        @Override
        public LongPair get() {
          return new LongPair(high, low);
        }
      };
    }
  }

  @Breaks(rule = Rule.NO_TORN_READ, caughtBy = Layer.STEPPING)
  public static final class VersionWraps extends SoundProvider {
    @Override
    public PairGcas newPairCell(long first, long second) {
      return new TwoWords(first, second) {
        @Override
        public LongPair get() {
          while (true) {
            short before = version;
            LongPair seen = new LongPair(high, low);
            if (before % 2 == 0 && before == version) {
              return seen;
            }
          }
        }
      };
    }
  }

  /** Trusts two words if the first is the same before and after the second, and the second too. */
  @Breaks(rule = Rule.NO_TORN_READ, caughtBy = Layer.STEPPING)
  public static final class MissesAba extends SoundProvider {
    @Override
    public PairGcas newPairCell(long first, long second) {
      return new LoopPair(first, second) {
        @Override
        public LongPair get() {
          while (true) {
            LongPair seen = new LongPair(value.get().first(), value.get().second());
            if (value.get().first() == seen.first() && value.get().second() == seen.second()) {
              return seen;
            }
          }
        }
      };
    }
  }

  /** After a lost race it asks the comparator again only if the new value is not equal. */
  @Breaks(
      rule = Rule.ATOMICITY,
      caughtBy = {Layer.RACING, Layer.STEPPING},
      says = "called equals on two of these values")
  public static final class TrustsAnEqualValue extends SoundProvider {
    @Override
    public <T> Gcas<T> newCell(T initial) {
      return new LoopCell<>(initial) {
        @Override
        Result<T> swap(Predicate<T> holds, T update) {
          T current = value.get();
          boolean swaps = holds.test(current);
          while (swaps && !value.compareAndSet(current, update)) {
            T next = value.get();
            swaps = Objects.equals(next, current) || holds.test(next);
            current = next;
          }
          return new Result<>(current, swaps);
        }
      };
    }
  }

  @Breaks(rule = Rule.NO_SPURIOUS_FAILURE, caughtBy = Layer.STEPPING)
  public static final class GivesUpAtLast extends SoundProvider {
    @Override
    public <T> KeyedGcas<T> newKeyedCell(long initialKey, T initialPayload) {
      return new LoopKeyed<>(initialKey, initialPayload) {
        @Override
        public boolean compareAndSet(Comparison op, long probe, long key, T payload) {
          for (int tries = 0; tries < 10_000; tries++) {
            Keyed<T> current = get();
            if (!op.test(current.key(), probe)) {
              return false;
            }
            if (value.compareAndSet(current, new Keyed<>(key, payload))) {
              return true;
            }
          }
          return false;
        }
      };
    }
  }

  /** Takes its own update in the cell as proof that it won. */
  @Breaks(rule = Rule.ATOMICITY, caughtBy = Layer.STEPPING)
  public static final class TwinsBothWin extends SoundProvider {
    @Override
    public PairGcas newPairCell(long first, long second) {
      return new LoopPair(first, second) {
        @Override
        Result<LongPair> swap(Predicate<LongPair> holds, LongPair update) {
          while (true) {
            LongPair current = value.get();
            boolean swaps = holds.test(current);
            if (!swaps || value.compareAndSet(current, update) || value.get().equals(update)) {
              return new Result<>(current, swaps);
            }
          }
        }
      };
    }
  }

  @Breaks(rule = Rule.PROVIDER, caughtBy = Layer.STEPPING)
  public static final class CellsShareScratch extends SoundProvider {
    private final long[] scratch = new long[2];

    @Override
    public PairGcas newPairCell(long initialFirst, long initialSecond) {
      return new LoopPair(initialFirst, initialSecond) {
        @Override
        public boolean compareAndSet(Comparison op, long high, long low, long first, long second) {
          scratch[0] = high;
          scratch[1] = low;
          return swap(now -> holds(op, now, scratch[0], scratch[1]), new LongPair(first, second))
              .swapped();
        }
      };
    }
  }

  /** Nothing keeps the cell reachable once a call has read where its memory is. */
  @Breaks(rule = Rule.LIFETIME, caughtBy = Layer.STEPPING)
  public static final class FreedDuringItsLastCall extends SoundProvider {
    private final Queue<AtomicReference<LongPair>> free = new ConcurrentLinkedQueue<>();

    @Override
    public PairGcas newPairCell(long first, long second) {
      AtomicReference<LongPair> used = free.poll();
      AtomicReference<LongPair> memory = used != null ? used : new AtomicReference<>();
      memory.set(new LongPair(first, second));
      PairGcas cell = new LoopPair(memory);
      Queue<AtomicReference<LongPair>> pool = free;
      CLEANER.register(cell, () -> pool.add(memory));
      return cell;
    }
  }

  /**
   * A pair holds the key and a handle to the payload. A writer holds one of sixteen handles until
   * its value is replaced. They are used in turn, so the very same pair can come back.
   */
  @Breaks(rule = Rule.WITNESS, caughtBy = Layer.STEPPING, says = "times, in turn")
  public static final class ReusesSixteenHandles extends SoundProvider {
    @Override
    public <T> KeyedGcas<T> newKeyedCell(long initialKey, T initialPayload) {
      return new LoopKeyed<>(initialKey, initialPayload) {
        private final PairGcas pair = new LoopPair(initialKey, 0);
        private final AtomicReferenceArray<Keyed<T>> table = new AtomicReferenceArray<>(16);
        private final AtomicInteger turn = new AtomicInteger();

        {
          table.set(0, value.get());
        }

        @Override
        public Keyed<T> get() {
          return swap(now -> false, null).compared();
        }

        @Override
        Result<Keyed<T>> swap(Predicate<Keyed<T>> holds, Keyed<T> update) {
          while (true) {
            LongPair seen = pair.get();
            Keyed<T> current = table.get((int) seen.second());
            if (current == null || !seen.equals(pair.get())) {
              continue;
            } else if (!holds.test(current)) {
              return new Result<>(current, false);
            }
            int mine;
            do {
              mine = turn.incrementAndGet() & 15;
            } while (!table.compareAndSet(mine, null, update));
            boolean swapped =
                pair.compareAndSet(
                    Comparison.EQUAL, seen.first(), seen.second(), update.key(), mine);
            table.set(swapped ? (int) seen.second() : mine, null);
            if (swapped) {
              return new Result<>(current, true);
            }
          }
        }

        @Override
        public Progress progress() {
          return Progress.BLOCKING;
        }
      };
    }
  }
}
