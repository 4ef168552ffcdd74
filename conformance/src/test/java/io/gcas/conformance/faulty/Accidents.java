package io.gcas.conformance.faulty;

import io.gcas.api.FetchAndIncrement;
import io.gcas.api.GcasProviders;
import io.gcas.api.KeyedGcas;
import io.gcas.api.PairGcas;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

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
}
