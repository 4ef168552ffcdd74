package io.gcas.conformance.faulty;

import io.gcas.api.Comparison;
import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** A correct provider of plain CAS loops. Each faulty provider overrides one thing in it. */
public class SoundProvider implements GcasProvider {
  /** Writes a service file for providers on the tests' class path, and returns the folder. */
  public static Path register(Path folder, Class<?>... providers) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.write(
        services.resolve(GcasProvider.class.getName()),
        Arrays.stream(providers).map(Class::getName).toList());
    return folder;
  }

  @Override
  public String name() {
    return getClass().getSimpleName();
  }

  @Override
  public <T> Gcas<T> newCell(T initial) {
    return new LoopCell<>(initial);
  }

  @Override
  public <T> KeyedGcas<T> newKeyedCell(long key, T payload) {
    return new LoopKeyed<>(key, payload);
  }

  @Override
  public PairGcas newPairCell(long first, long second) {
    return new LoopPair(first, second);
  }

  record Result<V>(V compared, boolean swapped) {}

  abstract static class Loop<V> {
    final AtomicReference<V> value;

    Loop(AtomicReference<V> value) {
      this.value = value;
    }

    Result<V> swap(Predicate<V> holds, V update) {
      while (true) {
        V current = value.get();
        boolean swapped = holds.test(current);
        if (!swapped || value.compareAndSet(current, update)) {
          return new Result<>(current, swapped);
        }
      }
    }

    /** A swap that is right only if nothing else writes meanwhile. */
    final Result<V> checkThenAct(Predicate<V> holds, V update) {
      V current = value.get();
      boolean swapped = holds.test(current);
      if (swapped) {
        value.set(update);
      }
      return new Result<>(current, swapped);
    }

    public V get() {
      return value.get();
    }

    public Progress progress() {
      return Progress.LOCK_FREE;
    }
  }

  static class LoopCell<T> extends Loop<T> implements Gcas<T> {
    LoopCell(T initial) {
      super(new AtomicReference<>(initial));
    }

    @Override
    public void set(T update) {
      swap(current -> true, update);
    }

    @Override
    public boolean compareAndSet(BiPredicate<? super T, ? super T> comparator, T probe, T update) {
      Objects.requireNonNull(comparator);
      return swap(current -> comparator.test(current, probe), update).swapped();
    }

    @Override
    public T compareAndExchange(BiPredicate<? super T, ? super T> comparator, T probe, T update) {
      Objects.requireNonNull(comparator);
      return swap(current -> comparator.test(current, probe), update).compared();
    }
  }

  static class LoopKeyed<T> extends Loop<Keyed<T>> implements KeyedGcas<T> {
    LoopKeyed(long key, T payload) {
      super(new AtomicReference<>(new Keyed<>(key, payload)));
    }

    boolean holds(Comparison comparison, long key, long probe) {
      return comparison.test(key, probe);
    }

    @Override
    public void set(long key, T payload) {
      swap(current -> true, new Keyed<>(key, payload));
    }

    @Override
    public boolean compareAndSet(Comparison comparison, long probe, long key, T payload) {
      return swap(now -> holds(comparison, now.key(), probe), new Keyed<>(key, payload)).swapped();
    }

    @Override
    public Keyed<T> compareAndExchange(Comparison comparison, long probe, long key, T payload) {
      return swap(now -> holds(comparison, now.key(), probe), new Keyed<>(key, payload)).compared();
    }
  }

  static class LoopPair extends Loop<LongPair> implements PairGcas {
    LoopPair(long first, long second) {
      this(new AtomicReference<>(new LongPair(first, second)));
    }

    LoopPair(AtomicReference<LongPair> memory) {
      super(memory);
    }

    boolean holds(Comparison comparison, LongPair current, long first, long second) {
      return current.first() != first
          ? comparison.test(current.first(), first)
          : comparison.test(current.second(), second);
    }

    @Override
    public void set(long first, long second) {
      swap(current -> true, new LongPair(first, second));
    }

    @Override
    public boolean compareFirstAndSet(Comparison comparison, long probe, long first, long second) {
      return swap(now -> comparison.test(now.first(), probe), new LongPair(first, second))
          .swapped();
    }

    @Override
    public boolean compareAndSet(Comparison op, long high, long low, long first, long second) {
      return swap(now -> holds(op, now, high, low), new LongPair(first, second)).swapped();
    }

    @Override
    public LongPair compareAndExchange(
        Comparison op, long high, long low, long first, long second) {
      return swap(now -> holds(op, now, high, low), new LongPair(first, second)).compared();
    }
  }
}
