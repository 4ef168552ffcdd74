package io.gcas.conformance.faulty;

import io.gcas.api.FetchAndIncrement;
import io.gcas.api.GcasProviders;
import io.gcas.api.KeyedGcas;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Providers that hang, crash, dawdle, or cannot be loaded or used. */
public final class Accidents {
  private Accidents() {}

  public static final class Hangs extends SoundProvider {
    @Override
    public FetchAndIncrement newCounter(long initial) {
      return () -> {
        parkForever();
        return 0;
      };
    }
  }

  public static final class Crashes extends SoundProvider {
    @Override
    public FetchAndIncrement newCounter(long initial) {
      return () -> {
        writeToNull();
        return 0;
      };
    }
  }

  public static final class ExitsWithZero extends SoundProvider {
    @Override
    public FetchAndIncrement newCounter(long initial) {
      return () -> {
        System.exit(0);
        return 0;
      };
    }
  }

  /** No fault: its counter is wait-free, and after a lost race it spins and sleeps for long. */
  public static final class BacksOff extends SoundProvider {
    @Override
    public FetchAndIncrement newCounter(long initial) {
      AtomicLong count = new AtomicLong(initial);
      return () -> {
        long seen = count.get();
        if (count.compareAndSet(seen, seen + 1)) {
          return seen;
        }
        for (int i = 0; i < 1_000_000; i++) {
          Thread.onSpinWait();
        }
        LockSupport.parkNanos(20_000_000);
        return count.getAndIncrement();
      };
    }

    @Override
    public <T> KeyedGcas<T> newKeyedCell(long key, T payload) {
      return GcasProviders.named("varhandle").newKeyedCell(key, payload);
    }
  }

  /** Its pair is a retry loop inside a collection of the JDK, and declares that it is not. */
  public static final class LoopsInTheJdk extends SoundProvider {
    @Override
    public PairGcas newPairCell(long first, long second) {
      record Write(LongPair value, Result<LongPair> result) {}
      Map<Integer, Write> map = new ConcurrentSkipListMap<>();
      map.put(0, new Write(new LongPair(first, second), null));
      return new LoopPair(null) {
        @Override
        Result<LongPair> swap(Predicate<LongPair> holds, LongPair update) {
          UnaryOperator<LongPair> next = now -> holds.test(now) ? update : now;
          return map.compute(
                  0,
                  (key, last) ->
                      new Write(
                          next.apply(last.value), new Result<>(last.value, holds.test(last.value))))
              .result;
        }

        @Override
        public LongPair get() {
          return map.get(0).value;
        }

        @Override
        public Progress progress() {
          return Progress.WAIT_FREE;
        }
      };
    }
  }

  public static final class FailsToLink extends SoundProvider {
    @Override
    public PairGcas newPairCell(long first, long second) {
      throw new NoSuchMethodError("cas128");
    }
  }

  public static final class NeedsFlag extends SoundProvider {
    @Override
    public Optional<String> unavailableReason() {
      return "a b".equals(System.getProperty("flag"))
          ? Optional.empty()
          : Optional.of("set the flag");
    }
  }

  public static final class ThrowsWhenMade extends SoundProvider {
    public ThrowsWhenMade() {
      throw new IllegalStateException("no such device");
    }
  }

  public static final class HangsWhenMade extends SoundProvider {
    public HangsWhenMade() {
      parkForever();
    }
  }

  public static final class CrashesWhenProbed extends SoundProvider {
    @Override
    public Optional<String> unavailableReason() {
      Runtime.getRuntime().halt(134);
      return Optional.empty();
    }
  }

  public static final class OddName extends SoundProvider {
    public static final String NAME = "<b>na\u00efve</b> ../%p \"x\"\n";

    @Override
    public String name() {
      return NAME;
    }
  }

  private static void parkForever() {
    while (true) {
      LockSupport.park();
    }
  }

  @SuppressWarnings("restricted") // A real segmentation fault is the point.
  private static void writeToNull() {
    MemorySegment.NULL.reinterpret(Long.BYTES).set(ValueLayout.JAVA_LONG, 0, 1);
  }

  /** Its counter serves one thread's whole batch of a race before it lets another thread in. */
  public static final class NeverOverlaps extends SoundProvider {
    private static final int BATCH = 128;

    /** How long to wait for an owner, who leaves in mid-batch when the race ends. */
    private static final long PATIENCE_NANOS = 3_000_000_000L;

    @Override
    @SuppressWarnings("ThreadPriorityCheck") // The owner may need this processor.
    public FetchAndIncrement newCounter(long initial) {
      AtomicLong calls = new AtomicLong();
      AtomicReference<Thread> owner = new AtomicReference<>();
      return () -> {
        Thread me = Thread.currentThread();
        long start = System.nanoTime();
        while (!me.equals(owner.get()) && !owner.compareAndSet(null, me)) {
          if (System.nanoTime() - start > PATIENCE_NANOS) {
            owner.set(null);
          }
          Thread.yield();
        }
        long before = calls.getAndIncrement();
        if ((before + 1) % BATCH == 0) {
          owner.set(null);
        }
        return initial + before;
      };
    }
  }
}
