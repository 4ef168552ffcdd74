package io.gcas.conformance.faulty;

import io.gcas.api.Gcas;
import io.gcas.api.GcasProviders;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import io.gcas.api.Progress;
import io.gcas.conformance.check.Layer;
import io.gcas.conformance.model.Rule;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * Providers whose faults show through {@code Universal}. A provider sees only opaque references, so
 * each of these breaks a rule of the cells as well.
 */
public final class UniversalFaults {
  private UniversalFaults() {}

  @Breaks(rule = Rule.UNIVERSAL_SEQUENCE, caughtBy = Layer.CONTRACT)
  public static final class DropsAnEqualState extends SoundProvider {
    @Override
    public <T> Gcas<T> newCell(T initial) {
      return new LoopCell<>(initial) {
        @Override
        Result<T> swap(Predicate<T> holds, T update) {
          T current = get();
          return super.swap(holds, Objects.equals(current, update) ? current : update);
        }
      };
    }
  }

  @Breaks(rule = Rule.UNIVERSAL_ATOMICITY, caughtBy = Layer.RACING, byChance = true)
  public static final class LosesAnUpdate extends SoundProvider {
    @Override
    public <T> Gcas<T> newCell(T initial) {
      return new LoopCell<>(initial) {
        @Override
        Result<T> swap(Predicate<T> holds, T update) {
          return checkThenAct(holds, update);
        }
      };
    }
  }

  /** Each thread has its own copy of a keyed cell, so nobody sees an announcement and helps. */
  @Breaks(rule = Rule.UNIVERSAL_PROGRESS, caughtBy = Layer.PROGRESS, says = "overtaken 128 times")
  public static final class HidesAnnouncements extends SoundProvider {
    @Override
    public <T> Gcas<T> newCell(T initial) {
      return GcasProviders.named("varhandle").newCell(initial);
    }

    @Override
    public <T> KeyedGcas<T> newKeyedCell(long key, T payload) {
      ThreadLocal<LoopKeyed<T>> copy = ThreadLocal.withInitial(() -> new LoopKeyed<>(key, payload));
      return new LoopKeyed<>(key, payload) {
        @Override
        Result<Keyed<T>> swap(Predicate<Keyed<T>> holds, Keyed<T> update) {
          return copy.get().swap(holds, update);
        }

        @Override
        public Keyed<T> get() {
          return copy.get().get();
        }

        @Override
        public Progress progress() {
          return Progress.WAIT_FREE;
        }
      };
    }
  }
}
