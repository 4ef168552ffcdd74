package io.gcas.conformance.faulty;

import io.gcas.api.Gcas;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import io.gcas.api.Progress;
import io.gcas.conformance.check.Layer;
import io.gcas.conformance.model.Rule;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** Providers whose fault lies on a path that only certain values or comparators take. */
public final class ShortcutFaults {
  private ShortcutFaults() {}

  /** A cell whose writers are to take its lock. */
  private static class LockedCell<T> extends SoundProvider.LoopCell<T> {
    final ReentrantLock lock = new ReentrantLock();

    LockedCell(T initial) {
      super(initial);
    }

    @Override
    SoundProvider.Result<T> swap(Predicate<T> holds, T update) {
      if (lock.isHeldByCurrentThread()) {
        throw new IllegalStateException("called back");
      }
      lock.lock();
      try {
        return checkThenAct(holds, update);
      } finally {
        lock.unlock();
      }
    }

    @Override
    public Progress progress() {
      return Progress.BLOCKING;
    }
  }

  /** After an overflow it runs the comparator again, and does so without the lock. */
  @Breaks(rule = Rule.THROWING_COMPARATOR, caughtBy = Layer.STEPPING)
  public static final class RetriesAnOverflowUnlocked extends SoundProvider {
    @Override
    public <T> Gcas<T> newCell(T initial) {
      return new LockedCell<>(initial) {
        @Override
        Result<T> swap(Predicate<T> holds, T update) {
          try {
            return super.swap(holds, update);
          } catch (StackOverflowError overflow) {
            return checkThenAct(holds, update);
          }
        }
      };
    }
  }

  /** It clears the status to wait for its lock, and restores it unless the comparator throws. */
  @Breaks(rule = Rule.INTERRUPTS, caughtBy = Layer.RACING, says = "cleared the interrupt status")
  public static final class LosesAnInterruptToAnException extends SoundProvider {
    @Override
    public <T> Gcas<T> newCell(T initial) {
      return new LockedCell<>(initial) {
        @Override
        Result<T> swap(Predicate<T> holds, T update) {
          boolean wasInterrupted = lock.isLocked() && Thread.interrupted();
          Result<T> result = super.swap(holds, update);
          if (wasInterrupted) {
            Thread.currentThread().interrupt();
          }
          return result;
        }
      };
    }
  }

  /** It repeats its last refusal for the same value, the same comparator and an equal probe. */
  @Breaks(rule = Rule.NO_SPURIOUS_FAILURE, caughtBy = Layer.RACING, says = "called equals")
  public static final class RemembersARefusal extends SoundProvider {
    private record Refusal(Object value, Object comparator, Object probe) {}

    @Override
    public <T> Gcas<T> newCell(T initial) {
      return new LoopCell<>(initial) {
        private volatile Refusal last = new Refusal(null, null, null);

        @Override
        public boolean compareAndSet(BiPredicate<? super T, ? super T> holds, T probe, T update) {
          Refusal known = last;
          if (Objects.requireNonNull(holds) == known.comparator()
              && get() == known.value()
              && Objects.equals(probe, known.probe())) {
            return false;
          }
          Result<T> result = swap(current -> holds.test(current, probe), update);
          if (!result.swapped()) {
            last = new Refusal(result.compared(), holds, probe);
          }
          return result.swapped();
        }
      };
    }
  }

  @Breaks(rule = Rule.NO_STORE_BUFFERING, caughtBy = Layer.STRESS, byChance = true)
  public static final class NoFenceIfTheKeyStays extends SoundProvider {
    @Override
    public <T> KeyedGcas<T> newKeyedCell(long initialKey, T initialPayload) {
      return new LoopKeyed<>(initialKey, initialPayload) {
        @Override
        public void set(long key, T payload) {
          if (get().key() == key) {
            value.setRelease(new Keyed<>(key, payload));
          } else {
            value.set(new Keyed<>(key, payload));
          }
        }
      };
    }
  }
}
