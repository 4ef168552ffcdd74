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
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** Providers that one thread can catch out. */
public final class ValueFaults {
  private ValueFaults() {}

  @Breaks(rule = Rule.COMPARISON, caughtBy = Layer.CONTRACT)
  public static final class UnsignedKeys extends SoundProvider {
    @Override
    public <T> KeyedGcas<T> newKeyedCell(long initialKey, T initialPayload) {
      return new LoopKeyed<>(initialKey, initialPayload) {
        @Override
        boolean holds(Comparison comparison, long key, long probe) {
          return comparison.test(Long.compareUnsigned(key, probe), 0);
        }
      };
    }
  }

  /** Wrong only where the difference overflows. */
  @Breaks(rule = Rule.COMPARISON, caughtBy = Layer.CONTRACT)
  public static final class ComparesBySubtracting extends SoundProvider {
    @Override
    public PairGcas newPairCell(long initialFirst, long initialSecond) {
      return new LoopPair(initialFirst, initialSecond) {
        @Override
        public boolean compareFirstAndSet(Comparison op, long probe, long first, long second) {
          return swap(now -> op.test(now.first() - probe, 0), new LongPair(first, second))
              .swapped();
        }
      };
    }
  }

  /** Orders pairs as 128-bit integers. */
  @Breaks(rule = Rule.COMPARED_FIELDS, caughtBy = Layer.CONTRACT)
  public static final class UnsignedSecondWord extends SoundProvider {
    @Override
    public PairGcas newPairCell(long initialFirst, long initialSecond) {
      return new LoopPair(initialFirst, initialSecond) {
        @Override
        boolean holds(Comparison op, LongPair now, long first, long second) {
          return now.first() != first
              ? op.test(now.first(), first)
              : op.test(Long.compareUnsigned(now.second(), second), 0);
        }
      };
    }
  }

  @Breaks(rule = Rule.READ_WRITE, caughtBy = Layer.CONTRACT)
  public static final class ReadsHalfOfSecondWord extends SoundProvider {
    @Override
    public PairGcas newPairCell(long initialFirst, long initialSecond) {
      return new LoopPair(initialFirst, initialSecond) {
        @Override
        public long second() {
          return (int) get().second();
        }
      };
    }
  }

  @Breaks(rule = Rule.SWAP, caughtBy = Layer.CONTRACT)
  public static final class SkipsWriteOfSameKey extends SoundProvider {
    @Override
    public <T> KeyedGcas<T> newKeyedCell(long initialKey, T initialPayload) {
      return new LoopKeyed<>(initialKey, initialPayload) {
        @Override
        public boolean compareAndSet(Comparison op, long probe, long key, T payload) {
          return get().key() == key
              ? op.test(key, probe)
              : super.compareAndSet(op, probe, key, payload);
        }
      };
    }
  }

  @Breaks(rule = Rule.WITNESS, caughtBy = Layer.CONTRACT)
  public static final class ExchangeReturnsUpdate extends SoundProvider {
    @Override
    public <T> KeyedGcas<T> newKeyedCell(long initialKey, T initialPayload) {
      return new LoopKeyed<>(initialKey, initialPayload) {
        @Override
        public Keyed<T> compareAndExchange(Comparison op, long probe, long key, T payload) {
          Keyed<T> compared = super.compareAndExchange(op, probe, key, payload);
          return op.test(compared.key(), probe) ? new Keyed<>(key, payload) : compared;
        }
      };
    }
  }

  @Breaks(rule = Rule.COMPARATOR, caughtBy = Layer.CONTRACT)
  public static final class ExchangeSwapsArguments extends SoundProvider {
    @Override
    public <T> Gcas<T> newCell(T initial) {
      return new LoopCell<>(initial) {
        @Override
        public T compareAndExchange(
            BiPredicate<? super T, ? super T> comparator, T probe, T update) {
          return swap(current -> comparator.test(probe, current), update).compared();
        }
      };
    }
  }

  /** Takes an identical probe for a match without asking. */
  @Breaks(rule = Rule.COMPARATOR, caughtBy = Layer.CONTRACT)
  public static final class IdentityShortcut extends SoundProvider {
    @Override
    public <T> Gcas<T> newCell(T initial) {
      return new LoopCell<>(initial) {
        @Override
        public boolean compareAndSet(
            BiPredicate<? super T, ? super T> comparator, T probe, T update) {
          Objects.requireNonNull(comparator);
          return super.compareAndSet((a, b) -> a == b || comparator.test(a, b), probe, update);
        }
      };
    }
  }

  @Breaks(rule = Rule.REFERENCES, caughtBy = Layer.CONTRACT, says = "equals, but not the same")
  public static final class SetSkipsEqualValue extends SoundProvider {
    @Override
    public <T> Gcas<T> newCell(T initial) {
      return new LoopCell<>(initial) {
        @Override
        public void set(T update) {
          swap(current -> !Objects.equals(current, update), update);
        }
      };
    }
  }

  @Breaks(rule = Rule.NULL_COMPARISON, caughtBy = Layer.CONTRACT)
  public static final class NullMeansEqual extends SoundProvider {
    @Override
    public <T> KeyedGcas<T> newKeyedCell(long initialKey, T initialPayload) {
      return new LoopKeyed<>(initialKey, initialPayload) {
        @Override
        boolean holds(Comparison comparison, long key, long probe) {
          return comparison == null ? key == probe : comparison.test(key, probe);
        }
      };
    }
  }

  @Breaks(rule = Rule.THROWING_COMPARATOR, caughtBy = Layer.CONTRACT)
  public static final class SwallowsComparatorErrors extends SoundProvider {
    @Override
    public <T> Gcas<T> newCell(T initial) {
      return new LoopCell<>(initial) {
        @Override
        Result<T> swap(Predicate<T> holds, T update) {
          try {
            return super.swap(holds, update);
          } catch (StackOverflowError e) {
            return new Result<>(get(), false);
          }
        }
      };
    }
  }

  /** A monitor lets the comparator in, and the outer call then overwrites what it wrote. */
  @Breaks(rule = Rule.REENTRANT_COMPARATOR, caughtBy = Layer.CONTRACT)
  public static final class LosesReentrantWrite extends SoundProvider {
    @Override
    public <T> Gcas<T> newCell(T initial) {
      return new LoopCell<>(initial) {
        @Override
        synchronized Result<T> swap(Predicate<T> holds, T update) {
          return checkThenAct(holds, update);
        }

        @Override
        public Progress progress() {
          return Progress.BLOCKING;
        }
      };
    }
  }

  @Breaks(rule = Rule.COUNTER_SEQUENCE, caughtBy = Layer.CONTRACT)
  public static final class SaturatingCounter extends SoundProvider {
    @Override
    public FetchAndIncrement newCounter(long initial) {
      AtomicLong count = new AtomicLong(initial);
      return () -> count.getAndUpdate(n -> n == Long.MAX_VALUE ? n : n + 1);
    }
  }

  /** Moves its second word as a double, through a register that quiets a signalling NaN. */
  @Breaks(rule = Rule.READ_WRITE, caughtBy = Layer.CONTRACT)
  public static final class QuietsNans extends SoundProvider {
    @Override
    public PairGcas newPairCell(long initialFirst, long initialSecond) {
      return new LoopPair(initialFirst, initialSecond) {
        @Override
        public void set(long first, long second) {
          boolean isNan = Double.isNaN(Double.longBitsToDouble(second));
          super.set(first, isNan ? second | 1L << 51 : second);
        }
      };
    }
  }
}
