package io.gcas.conformance.faulty;

import io.gcas.api.Comparison;
import io.gcas.api.FetchAndIncrement;
import io.gcas.api.Gcas;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import io.gcas.conformance.check.Layer;
import io.gcas.conformance.model.Rule;
import io.gcas.conformance.model.Throwables;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;

/** Providers that are right on one thread, with nothing added to widen their races. */
public final class RaceFaults {
  private RaceFaults() {}

  @Breaks(
      rule = Rule.ATOMICITY,
      caughtBy = Layer.RACING,
      says = "compareFirstAndSet",
      byChance = true)
  public static final class CheckThenActOnFirstWord extends SoundProvider {
    @Override
    public PairGcas newPairCell(long initialFirst, long initialSecond) {
      return new LoopPair(initialFirst, initialSecond) {
        @Override
        public boolean compareFirstAndSet(Comparison op, long probe, long first, long second) {
          return checkThenAct(now -> op.test(now.first(), probe), new LongPair(first, second))
              .swapped();
        }
      };
    }
  }

  @Breaks(rule = Rule.ATOMICITY, caughtBy = Layer.RACING, byChance = true)
  public static final class SetBypassesLock extends SoundProvider {
    @Override
    public <T> KeyedGcas<T> newKeyedCell(long initialKey, T initialPayload) {
      return new LoopKeyed<>(initialKey, initialPayload) {
        @Override
        synchronized Result<Keyed<T>> swap(Predicate<Keyed<T>> holds, Keyed<T> update) {
          return checkThenAct(holds, update);
        }

        @Override
        public void set(long key, T payload) {
          value.set(new Keyed<>(key, payload));
        }

        @Override
        public Progress progress() {
          return Progress.BLOCKING;
        }
      };
    }
  }

  @Breaks(
      rule = Rule.NO_TORN_READ,
      caughtBy = {Layer.RACING, Layer.STRESS},
      says = "get\\(\\) returned",
      byChance = true)
  public static final class ReadsWordsSeparately extends SoundProvider {
    @Override
    public PairGcas newPairCell(long initialFirst, long initialSecond) {
      return new LoopPair(initialFirst, initialSecond) {
        @Override
        public LongPair get() {
          return new LongPair(value.get().first(), value.get().second());
        }
      };
    }
  }

  @Breaks(rule = Rule.NO_SPURIOUS_FAILURE, caughtBy = Layer.RACING, byChance = true)
  public static final class GivesUpAfterOneCas extends SoundProvider {
    @Override
    public <T> KeyedGcas<T> newKeyedCell(long initialKey, T initialPayload) {
      return new LoopKeyed<>(initialKey, initialPayload) {
        @Override
        public boolean compareAndSet(Comparison op, long probe, long key, T payload) {
          Keyed<T> current = get();
          return op.test(current.key(), probe)
              && value.compareAndSet(current, new Keyed<>(key, payload));
        }
      };
    }
  }

  @Breaks(
      rule = Rule.WITNESS,
      caughtBy = Layer.RACING,
      says = "compareAndExchange",
      byChance = true)
  public static final class ExchangeReturnsEarlierRead extends SoundProvider {
    @Override
    public PairGcas newPairCell(long initialFirst, long initialSecond) {
      return new LoopPair(initialFirst, initialSecond) {
        @Override
        public LongPair compareAndExchange(
            Comparison op, long high, long low, long first, long second) {
          LongPair before = get();
          compareAndSet(op, high, low, first, second);
          return before;
        }
      };
    }
  }

  @Breaks(rule = Rule.NO_STORE_BUFFERING, caughtBy = Layer.STRESS, byChance = true)
  public static final class ReleaseSet extends SoundProvider {
    @Override
    public <T> Gcas<T> newCell(T initial) {
      return new LoopCell<>(initial) {
        @Override
        public void set(T update) {
          value.setRelease(update);
        }
      };
    }
  }

  @Breaks(rule = Rule.PUBLICATION, caughtBy = Layer.PROGRESS)
  public static final class PlainGet extends SoundProvider {
    @Override
    public <T> Gcas<T> newCell(T initial) {
      return new LoopCell<>(initial) {
        @Override
        public T get() {
          return value.getPlain();
        }
      };
    }
  }

  @Breaks(rule = Rule.COUNTER_ATOMICITY, caughtBy = Layer.RACING, byChance = true)
  public static final class RacyCounter extends SoundProvider {
    @Override
    public FetchAndIncrement newCounter(long initial) {
      AtomicLong count = new AtomicLong(initial);
      return () -> {
        long ticket = count.get();
        count.set(ticket + 1);
        return ticket;
      };
    }
  }

  /** Two halves of 32 bits, and a carry from one to the other. */
  @Breaks(
      rule = Rule.COUNTER_ATOMICITY,
      caughtBy = Layer.RACING,
      says = "\\* .*getAndIncrement\\(\\) returned",
      byChance = true)
  public static final class CarriesLate extends SoundProvider {
    @Override
    public FetchAndIncrement newCounter(long initial) {
      AtomicInteger high = new AtomicInteger((int) (initial >> 32));
      AtomicInteger low = new AtomicInteger((int) initial);
      return () -> {
        long upper = (long) high.get() << 32;
        int lower = low.getAndIncrement();
        if (lower == -1) {
          high.incrementAndGet();
        }
        return upper | Integer.toUnsignedLong(lower);
      };
    }
  }

  @Breaks(rule = Rule.PUBLICATION, caughtBy = Layer.PROGRESS)
  public static final class PlainRefusal extends SoundProvider {
    @Override
    public PairGcas newPairCell(long initialFirst, long initialSecond) {
      return new LoopPair(initialFirst, initialSecond) {
        @Override
        public boolean compareFirstAndSet(Comparison op, long probe, long first, long second) {
          return op.test(value.getPlain().first(), probe)
              && super.compareFirstAndSet(op, probe, first, second);
        }
      };
    }
  }

  @Breaks(rule = Rule.NO_SPURIOUS_FAILURE, caughtBy = Layer.CONTRACT)
  public static final class SeldomFails extends SoundProvider {
    @Override
    public PairGcas newPairCell(long initialFirst, long initialSecond) {
      return new LoopPair(initialFirst, initialSecond) {
        @Override
        public boolean compareAndSet(Comparison op, long high, long low, long first, long second) {
          return ThreadLocalRandom.current().nextInt(50_000) != 0
              && super.compareAndSet(op, high, low, first, second);
        }
      };
    }
  }

  /**
   * One comparison refuses early on a hint of the first word. Every write drops the hint, but
   * another thread's {@code set} can come between reading the word and storing the hint.
   */
  @Breaks(
      rule = Rule.NO_SPURIOUS_FAILURE,
      caughtBy = Layer.RACING,
      says = "\\* .*compareFirstAndSet\\(LESS, .* returned false")
  public static final class StaleHint extends SoundProvider {
    @Override
    public PairGcas newPairCell(long initialFirst, long initialSecond) {
      return new LoopPair(initialFirst, initialSecond) {
        private volatile long atLeast = Long.MIN_VALUE;

        @Override
        Result<LongPair> swap(Predicate<LongPair> holds, LongPair update) {
          atLeast = Long.MIN_VALUE;
          return super.swap(holds, update);
        }

        @Override
        public boolean compareFirstAndSet(Comparison op, long probe, long first, long second) {
          if (op != Comparison.LESS) {
            return super.compareFirstAndSet(op, probe, first, second);
          }
          if (atLeast >= probe) {
            return false;
          }
          boolean swapped = super.compareFirstAndSet(op, probe, first, second);
          atLeast = first();
          return swapped;
        }
      };
    }
  }

  /** Each thread answers some reads from what it saw last, so it can miss a completed write. */
  @Breaks(rule = Rule.ATOMICITY, caughtBy = Layer.RACING, says = "get.* in common")
  public static final class ReadsFromACache extends SoundProvider {
    @Override
    public <T> KeyedGcas<T> newKeyedCell(long initialKey, T initialPayload) {
      return new LoopKeyed<>(initialKey, initialPayload) {
        private final Map<Thread, Keyed<T>> cache = new ConcurrentHashMap<>();

        @Override
        Result<Keyed<T>> swap(Predicate<Keyed<T>> holds, Keyed<T> update) {
          cache.remove(Thread.currentThread());
          return super.swap(holds, update);
        }

        @Override
        public Keyed<T> get() {
          Keyed<T> cached = cache.remove(Thread.currentThread());
          return cached != null
              ? cached
              : cache.computeIfAbsent(Thread.currentThread(), t -> value.get());
        }
      };
    }
  }

  /** One caller runs all waiting calls under a lock, and also throws their errors itself. */
  @Breaks(
      rule = Rule.THROWING_COMPARATOR,
      caughtBy = {Layer.RACING, Layer.STEPPING},
      says = "a racing .* threw: .*thrown by a comparator")
  public static final class CombinerRethrows extends SoundProvider {
    @Override
    public <T> Gcas<T> newCell(T initial) {
      return new LoopCell<>(initial) {
        private final Queue<FutureTask<Result<T>>> calls = new ConcurrentLinkedQueue<>();

        @Override
        Result<T> swap(Predicate<T> holds, T update) {
          FutureTask<Result<T>> mine = new FutureTask<>(() -> super.swap(holds, update));
          calls.add(mine);
          synchronized (this) {
            for (FutureTask<Result<T>> call; (call = calls.poll()) != null; ) {
              call.run();
              if (call.state() == Future.State.FAILED && call.exceptionNow() instanceof Error e) {
                throw e;
              }
            }
          }
          if (mine.state() == Future.State.FAILED) {
            throw Throwables.rethrow(mine.exceptionNow());
          }
          return mine.resultNow();
        }

        @Override
        public Progress progress() {
          return Progress.BLOCKING;
        }
      };
    }
  }
}
