package io.gcas.conformance.faulty;

import io.gcas.api.FetchAndIncrement;
import io.gcas.api.Gcas;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import io.gcas.conformance.check.Layer;
import io.gcas.conformance.model.Rule;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;

/** Providers that give right answers and promise more than they keep. */
public final class ProgressFaults {
  private ProgressFaults() {}

  @Breaks(rule = Rule.WAIT_FREEDOM, caughtBy = Layer.PROGRESS)
  public static final class LoopClaimsWaitFree extends SoundProvider {
    @Override
    public <T> Gcas<T> newCell(T initial) {
      return new LoopCell<>(initial) {
        @Override
        public Progress progress() {
          return Progress.WAIT_FREE;
        }
      };
    }
  }

  /** Holds its lock across the comparator only once it has lost ten times. */
  @Breaks(rule = Rule.LOCK_FREEDOM, caughtBy = Layer.PROGRESS)
  public static final class LocksAfterRetries extends SoundProvider {
    @Override
    public <T> Gcas<T> newCell(T initial) {
      return new LoopCell<>(initial) {
        @Override
        Result<T> swap(Predicate<T> holds, T update) {
          for (int i = 0; i < 10; i++) {
            T current = value.get();
            boolean swapped = holds.test(current);
            synchronized (this) {
              if (!swapped || value.compareAndSet(current, update)) {
                return new Result<>(current, swapped);
              }
            }
          }
          synchronized (this) {
            return super.swap(holds, update);
          }
        }
      };
    }
  }

  /** The JVM sees no lock here. */
  @Breaks(rule = Rule.LOCK_FREEDOM, caughtBy = Layer.PROGRESS)
  public static final class SpinLockClaimsLockFree extends SoundProvider {
    @Override
    public <T> Gcas<T> newCell(T initial) {
      return new LoopCell<>(initial) {
        private final AtomicReference<Thread> owner = new AtomicReference<>();

        @Override
        Result<T> swap(Predicate<T> holds, T update) {
          if (Thread.currentThread().equals(owner.get())) {
            throw new IllegalStateException("called back");
          }
          while (!owner.compareAndSet(null, Thread.currentThread())) {
            Thread.onSpinWait();
          }
          try {
            return super.swap(holds, update);
          } finally {
            owner.set(null);
          }
        }
      };
    }
  }

  @Breaks(rule = Rule.LOCK_FREEDOM, caughtBy = Layer.PROGRESS)
  public static final class MonitorInPairSet extends SoundProvider {
    @Override
    public PairGcas newPairCell(long initialFirst, long initialSecond) {
      return new LoopPair(initialFirst, initialSecond) {
        @Override
        public synchronized void set(long first, long second) {
          super.set(first, second);
        }
      };
    }
  }

  @Breaks(rule = Rule.LOCK_FREEDOM, caughtBy = Layer.PROGRESS)
  public static final class MonitorInCounter extends SoundProvider {
    @Override
    public FetchAndIncrement newCounter(long initial) {
      long[] count = {initial};
      return () -> {
        synchronized (count) {
          return count[0]++;
        }
      };
    }
  }

  /** A writer runs the comparator of a swap under way, and does not catch what it throws. */
  @Breaks(rule = Rule.THROWING_COMPARATOR, caughtBy = Layer.PROGRESS)
  public static final class HelperGetsException extends SoundProvider {
    @Override
    public <T> Gcas<T> newCell(T initial) {
      return new LoopCell<>(initial) {
        private final AtomicReference<Predicate<T>> announced = new AtomicReference<>();

        @Override
        Result<T> swap(Predicate<T> holds, T update) {
          Predicate<T> other = announced.getAndSet(holds);
          try {
            boolean unused = other != null && other.test(get());
            return super.swap(holds, update);
          } finally {
            announced.set(null);
          }
        }
      };
    }
  }

  /** A thread that waits for this lock uses no processor time, and the JVM knows of no owner. */
  @Breaks(rule = Rule.LOCK_FREEDOM, caughtBy = Layer.PROGRESS, says = "another cannot finish")
  public static final class SemaphoreClaimsLockFree extends SoundProvider {
    @Override
    public <T> Gcas<T> newCell(T initial) {
      return new LoopCell<>(initial) {
        private final Semaphore lock = new Semaphore(1);

        @Override
        Result<T> swap(Predicate<T> holds, T update) {
          lock.acquireUninterruptibly();
          try {
            return checkThenAct(holds, update);
          } finally {
            lock.release();
          }
        }
      };
    }
  }

  @Breaks(rule = Rule.DECLARED_PROGRESS, caughtBy = Layer.CONTRACT)
  public static final class ProgressDependsOnTheValue extends SoundProvider {
    @Override
    public PairGcas newPairCell(long first, long second) {
      return new LoopPair(first, second) {
        @Override
        public Progress progress() {
          return first() == 0 ? Progress.WAIT_FREE : Progress.LOCK_FREE;
        }
      };
    }
  }
}
