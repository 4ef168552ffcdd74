package io.gcas.conformance.faulty;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import io.gcas.api.Comparison;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.spi.AbstractPairGcas;
import io.gcas.conformance.check.Layer;
import io.gcas.conformance.model.Rule;
import io.gcas.conformance.model.Throwables;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.VarHandle;
import java.util.HexFormat;
import java.util.stream.Collectors;

/** Providers whose fault lies inside one call of machine code, for x86-64 and Linux. */
@SuppressWarnings("restricted")
public final class NativeFaults {
  /** Takes a cell, two expected words and two new ones. */
  private static final FunctionDescriptor SWAP =
      FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG);

  private static final String ATOMIC_SWAP =
      """
      49 89 d9       | mov r9, rbx
      48 89 f0       | mov rax, rsi
      48 89 cb       | mov rbx, rcx
      4c 89 c1       | mov rcx, r8
      f0 48 0f c7 0f | lock cmpxchg16b [rdi]
      4c 89 cb       | mov rbx, r9
      0f 94 c0       | sete al
      0f b6 c0       | movzx eax, al
      c3             | ret
      """;

  private static final String LOCKED_SWAP =
      """
      b0 01          | lock: mov al, 1
      86 47 10       | xchg [rdi+16], al
      84 c0          | test al, al
      75 f7          | jne lock
      31 c0          | xor eax, eax
      48 39 37       | cmp [rdi], rsi
      75 0f          | jne unlock
      48 39 57 08    | cmp [rdi+8], rdx
      75 09          | jne unlock
      48 89 0f       | mov [rdi], rcx
      4c 89 47 08    | mov [rdi+8], r8
      ff c0          | inc eax
      31 c9          | unlock: xor ecx, ecx
      86 4f 10       | xchg [rdi+16], cl
      c3             | ret
      """;

  private static final String TWO_LOADS =
      """
      48 8b 07       | mov rax, [rdi]
      48 8b 57 08    | mov rdx, [rdi+8]
      48 89 06       | mov [rsi], rax
      48 89 56 08    | mov [rsi+8], rdx
      c3             | ret
      """;

  private NativeFaults() {}

  @Breaks(rule = Rule.LOCK_FREEDOM, caughtBy = Layer.FREEZING)
  public static final class NativeSpinLock extends SoundProvider {
    private static final class Locking {
      static final MethodHandle LOCKED = install(LOCKED_SWAP, SWAP);
    }

    @Override
    public PairGcas newPairCell(long first, long second) {
      return new NativePair(first, second, Locking.LOCKED) {
        @Override
        public long first() {
          return get().first();
        }

        @Override
        public long second() {
          return get().second();
        }

        // A load alone could see half of a swap, so the lock confirms each read.
        @Override
        public LongPair get() {
          LongPair seen;
          do {
            seen = words(memory);
          } while (!isCurrentPair(seen.first(), seen.second()));
          return seen;
        }
      };
    }
  }

  /** Every write is one atomic instruction, and the two loads of a read are adjacent. */
  @Breaks(rule = Rule.NO_TORN_READ, caughtBy = Layer.STRESS, byChance = true)
  public static final class NativeTornRead extends SoundProvider {
    private static final ThreadLocal<MemorySegment> RESULT =
        ThreadLocal.withInitial(() -> Arena.ofAuto().allocate(16, 16));

    private static final class Code {
      static final MethodHandle ATOMIC = install(ATOMIC_SWAP, SWAP);
      static final MethodHandle LOAD =
          install(TWO_LOADS, FunctionDescriptor.ofVoid(ADDRESS, ADDRESS));
    }

    @Override
    public PairGcas newPairCell(long first, long second) {
      return new NativePair(first, second, Code.ATOMIC) {
        @Override
        public LongPair get() {
          MemorySegment result = RESULT.get();
          try {
            Code.LOAD.invokeExact(memory, result);
          } catch (Throwable e) {
            throw Throwables.rethrow(e);
          }
          return words(result);
        }
      };
    }
  }

  /** One method repeats its instruction without the {@code lock} prefix after a lost race. */
  @Breaks(rule = Rule.ATOMICITY, caughtBy = Layer.RACING, says = "compareFirstAndSet.* in common")
  public static final class RetryLacksLock extends SoundProvider {
    private static final class Swaps {
      static final MethodHandle ATOMIC = install(ATOMIC_SWAP, SWAP);
      static final MethodHandle UNLOCKED = install(ATOMIC_SWAP.replace("f0 48", "48"), SWAP);
    }

    @Override
    public PairGcas newPairCell(long initialFirst, long initialSecond) {
      return new NativePair(initialFirst, initialSecond, Swaps.ATOMIC) {
        @Override
        public boolean compareFirstAndSet(Comparison op, long probe, long first, long second) {
          for (MethodHandle swap = Swaps.ATOMIC; ; swap = Swaps.UNLOCKED) {
            long seen = first();
            if (!op.test(seen, probe)) {
              return false;
            } else if (call(swap, seen, second(), first, second)) {
              return true;
            }
          }
        }
      };
    }
  }

  /** A pair whose compare-and-swap is one native call. */
  private abstract static class NativePair extends AbstractPairGcas {
    private static final VarHandle WORD = JAVA_LONG.varHandle();

    final MemorySegment memory = Arena.ofAuto().allocate(32, 32);
    private final MethodHandle swap;

    NativePair(long first, long second, MethodHandle swap) {
      this.swap = swap;
      memory.set(JAVA_LONG, 0, first);
      memory.set(JAVA_LONG, 8, second);
    }

    static LongPair words(MemorySegment pair) {
      return new LongPair((long) WORD.getVolatile(pair, 0L), (long) WORD.getVolatile(pair, 8L));
    }

    @Override
    public long first() {
      return (long) WORD.getVolatile(memory, 0L);
    }

    @Override
    public long second() {
      return (long) WORD.getVolatile(memory, 8L);
    }

    @Override
    protected boolean compareAndSwap(long seenFirst, long seenSecond, long first, long second) {
      return call(swap, seenFirst, seenSecond, first, second);
    }

    boolean call(MethodHandle routine, long seenFirst, long seenSecond, long first, long second) {
      try {
        return (int) routine.invokeExact(memory, seenFirst, seenSecond, first, second) != 0;
      } catch (Throwable e) {
        throw Throwables.rethrow(e);
      }
    }
  }

  private static MethodHandle install(String listing, FunctionDescriptor signature) {
    String hex =
        listing.lines().map(line -> line.split("\\|", -1)[0]).collect(Collectors.joining());
    byte[] code = HexFormat.of().parseHex(hex.replace(" ", ""));
    Linker linker = Linker.nativeLinker();
    MethodHandle protect =
        linker.downcallHandle(
            linker.defaultLookup().findOrThrow("mprotect"),
            FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_LONG, JAVA_INT));
    MemorySegment page = Arena.global().allocate(4096, 4096).copyFrom(MemorySegment.ofArray(code));
    try {
      int readAndExecute = 5;
      if ((int) protect.invokeExact(page, page.byteSize(), readAndExecute) != 0) {
        throw new IllegalStateException("the system refused executable memory");
      }
    } catch (Throwable e) {
      throw Throwables.rethrow(e);
    }
    return linker.downcallHandle(page, signature, Linker.Option.critical(false));
  }
}
