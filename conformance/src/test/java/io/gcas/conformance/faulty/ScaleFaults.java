package io.gcas.conformance.faulty;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import io.gcas.api.Comparison;
import io.gcas.api.FetchAndIncrement;
import io.gcas.api.Gcas;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.conformance.check.Layer;
import io.gcas.conformance.model.Rule;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.Cleaner;
import java.util.Arrays;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntSupplier;
import java.util.function.Predicate;

/** Providers that are right for a few cells, threads and calls. */
public final class ScaleFaults {
  private static final Cleaner CLEANER = Cleaner.create();

  private ScaleFaults() {}

  /** The cleaner watches an object that the cell does not keep. */
  @Breaks(rule = Rule.LIFETIME, caughtBy = Layer.CONTRACT)
  public static final class ReusesLiveCells extends SoundProvider {
    private final Queue<AtomicReference<LongPair>> free = new ConcurrentLinkedQueue<>();

    @Override
    public PairGcas newPairCell(long first, long second) {
      AtomicReference<LongPair> used = free.poll();
      AtomicReference<LongPair> memory = used != null ? used : new AtomicReference<>();
      memory.set(new LongPair(first, second));
      CLEANER.register(new Object(), () -> free.add(memory));
      return new LoopPair(memory);
    }
  }

  /** It keeps the address of its memory, but not the arena. */
  @Breaks(rule = Rule.LIFETIME, caughtBy = Layer.CONTRACT)
  public static final class FreesALiveCounter extends SoundProvider {
    @Override
    @SuppressWarnings("restricted")
    public FetchAndIncrement newCounter(long initial) {
      long address = Arena.ofAuto().allocateFrom(JAVA_LONG, initial).address();
      MemorySegment dangling = MemorySegment.ofAddress(address).reinterpret(Long.BYTES);
      return () -> (long) JAVA_LONG.varHandle().getAndAdd(dangling, 0L, 1L);
    }
  }

  @Breaks(rule = Rule.PROVIDER, caughtBy = Layer.SCALE)
  public static final class RingOfCounters extends SoundProvider {
    private final AtomicLongArray ring = new AtomicLongArray(1 << 18);
    private final AtomicInteger made = new AtomicInteger();

    @Override
    public FetchAndIncrement newCounter(long initial) {
      int slot = made.getAndIncrement() & (ring.length() - 1);
      ring.set(slot, initial);
      return () -> ring.getAndIncrement(slot);
    }
  }

  /** Passes the new value through a buffer that it believes to be the calling thread's alone. */
  private abstract static class ThroughScratch extends SoundProvider {
    private final AtomicLongArray scratch = new AtomicLongArray(1 << 20);

    abstract IntSupplier slot();

    @Override
    public PairGcas newPairCell(long first, long second) {
      IntSupplier slot = slot();
      return new LoopPair(first, second) {
        @Override
        Result<LongPair> swap(Predicate<LongPair> holds, LongPair update) {
          int mine = 16 * slot.getAsInt();
          scratch.set(mine, update.first());
          scratch.set(mine + 1, update.second());
          return super.swap(holds, new LongPair(scratch.get(mine), scratch.get(mine + 1)));
        }
      };
    }
  }

  @Breaks(rule = Rule.ANY_THREAD, caughtBy = Layer.SCALE, byChance = true)
  public static final class ScratchFor256Threads extends ThroughScratch {
    @Override
    IntSupplier slot() {
      return () -> (int) (Thread.currentThread().threadId() % 256);
    }
  }

  @Breaks(rule = Rule.ANY_THREAD, caughtBy = Layer.SCALE, byChance = true)
  public static final class VirtualThreadsShareScratch extends ThroughScratch {
    @Override
    IntSupplier slot() {
      return () ->
          Thread.currentThread().isVirtual() ? 0 : (int) Thread.currentThread().threadId() & 0xffff;
    }
  }

  @Breaks(
      rule = Rule.BOUNDED_MEMORY,
      caughtBy = Layer.SCALE,
      says = "most with KeyedGcas.compareAndExchange\\.")
  public static final class RetiresAndNeverFrees extends SoundProvider {
    @Override
    public <T> KeyedGcas<T> newKeyedCell(long key, T payload) {
      return new LoopKeyed<>(key, payload) {
        private final Queue<Keyed<T>> retired = new ConcurrentLinkedQueue<>();

        @Override
        public Keyed<T> compareAndExchange(Comparison op, long probe, long next, T load) {
          Keyed<T> compared = super.compareAndExchange(op, probe, next, load);
          retired.add(compared);
          return compared;
        }
      };
    }
  }

  @Breaks(
      rule = Rule.BOUNDED_MEMORY,
      caughtBy = Layer.SCALE,
      says = "most with PairGcas.first, PairGcas.get,")
  public static final class LeaksNativeMemoryInGet extends SoundProvider {
    @Override
    public PairGcas newPairCell(long first, long second) {
      return new LoopPair(first, second) {
        @Override
        public LongPair get() {
          Arena.global().allocate(16);
          return super.get();
        }
      };
    }
  }

  @Breaks(
      rule = Rule.BOUNDED_MEMORY,
      caughtBy = Layer.SCALE,
      says = "grows with making a counter\\.")
  public static final class NeverFreesACounter extends SoundProvider {
    @Override
    public FetchAndIncrement newCounter(long initial) {
      MemorySegment count = Arena.global().allocateFrom(JAVA_LONG, initial);
      return () -> (long) JAVA_LONG.varHandle().getAndAdd(count, 0L, 1L);
    }
  }

  @Breaks(rule = Rule.BOUNDED_MEMORY, caughtBy = Layer.SCALE)
  public static final class LeaksABufferForEachThread extends SoundProvider {
    private final ThreadLocal<MemorySegment> buffer =
        ThreadLocal.withInitial(() -> Arena.global().allocate(64));

    @Override
    public PairGcas newPairCell(long first, long second) {
      return new LoopPair(first, second) {
        @Override
        public LongPair get() {
          buffer.get().set(JAVA_LONG, 0, 1);
          return super.get();
        }
      };
    }
  }

  @Breaks(
      rule = Rule.INTERRUPTS,
      caughtBy = {Layer.RACING, Layer.STEPPING})
  public static final class BackOffSwallowsInterrupts extends SoundProvider {
    @Override
    public FetchAndIncrement newCounter(long initial) {
      AtomicLong count = new AtomicLong(initial);
      return () -> {
        long seen = count.get();
        for (; !count.compareAndSet(seen, seen + 1); seen = count.get()) {
          try {
            Thread.sleep(0, 1);
          } catch (InterruptedException swallowed) {
            // The fault.
          }
        }
        return seen;
      };
    }
  }

  /** An index of 16 bits wraps one step late, so two cells in a row get the same memory. */
  @Breaks(rule = Rule.PROVIDER, caughtBy = Layer.CONTRACT)
  public static final class SharesOnceIn65536 extends SoundProvider {
    private AtomicReference<LongPair> memory;
    private int made;

    @Override
    public synchronized PairGcas newPairCell(long first, long second) {
      memory = ++made % 65_536 == 0 ? memory : new AtomicReference<>();
      memory.set(new LongPair(first, second));
      return new LoopPair(memory);
    }
  }

  @Breaks(
      rule = Rule.BOUNDED_MEMORY,
      caughtBy = Layer.SCALE,
      says = "most with KeyedGcas\\.",
      byChance = true)
  public static final class LeaksAfterALostRace extends SoundProvider {
    @Override
    public <T> KeyedGcas<T> newKeyedCell(long key, T payload) {
      return new LoopKeyed<>(key, payload) {
        private final Queue<Keyed<T>> prepared = new ConcurrentLinkedQueue<>();

        @Override
        Result<Keyed<T>> swap(Predicate<Keyed<T>> holds, Keyed<T> update) {
          while (true) {
            Keyed<T> current = get();
            boolean swaps = holds.test(current);
            if (!swaps || value.compareAndSet(current, update)) {
              return new Result<>(current, swaps);
            }
            prepared.add(update);
          }
        }
      };
    }
  }

  /** A global table holds each value until its cell is collected, which that value can prevent. */
  @Breaks(rule = Rule.BOUNDED_MEMORY, caughtBy = Layer.SCALE, says = "refer back to them")
  public static final class PinsACycle extends SoundProvider {
    private final Set<Object> table = ConcurrentHashMap.newKeySet();

    @Override
    public <T> Gcas<T> newCell(T initial) {
      LoopCell<T> cell = new LoopCell<>(initial);
      Object memory = cell.value;
      table.add(memory);
      CLEANER.register(cell, () -> table.remove(memory));
      return cell;
    }
  }

  /** Its counters live in one array, which it copies to grow while they are in use. */
  @Breaks(rule = Rule.PROVIDER, caughtBy = Layer.CONTRACT, says = "made many", byChance = true)
  public static final class MovesLiveCounters extends SoundProvider {
    private static final VarHandle COUNT = MethodHandles.arrayElementVarHandle(long[].class);

    private volatile long[] counts = new long[64];
    private int made;

    @Override
    public synchronized FetchAndIncrement newCounter(long initial) {
      if (made == counts.length) {
        counts = Arrays.copyOf(counts, 2 * made);
      }
      int index = made++;
      counts[index] = initial;
      return () -> (long) COUNT.getAndAdd(counts, index, 1L);
    }
  }
}
