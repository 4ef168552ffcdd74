package io.gcas.offheap.programs;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** Has the kernel refuse the calling thread some memory protections, as a security policy would. */
@SuppressWarnings("restricted")
final class Seccomp {
  private static final boolean AARCH64 = System.getProperty("os.arch").equals("aarch64");
  private static final int MMAP = AARCH64 ? 222 : 9;
  private static final int MPROTECT = AARCH64 ? 226 : 10;
  private static final int PROT_WRITE = 2;
  private static final int PROT_EXEC = 4;

  private static final int PR_SET_SECCOMP = 22;
  private static final int PR_SET_NO_NEW_PRIVS = 38;
  private static final long MODE_FILTER = 2;

  // Classic BPF, on a struct seccomp_data.
  private static final int LOAD = 0x20;
  private static final int AND = 0x54;
  private static final int SKIP_UNLESS_EQUAL = 0x15;
  private static final int RETURN = 0x06;
  private static final int CALL_NUMBER = 0;
  private static final int THIRD_ARGUMENT = 32;
  private static final int FAIL_WITH_EACCES = 0x0005000d;
  private static final int ALLOW = 0x7fff0000;

  private Seccomp() {}

  static void refuseToMakeExecutable() throws Throwable {
    refuse(MPROTECT, PROT_EXEC);
  }

  static void refuseWritableAndExecutable() throws Throwable {
    refuse(MMAP, PROT_WRITE | PROT_EXEC);
    refuse(MPROTECT, PROT_WRITE | PROT_EXEC);
  }

  private static void refuse(int systemCall, int protection) throws Throwable {
    long[] filter = {
      instruction(LOAD, CALL_NUMBER, 0),
      instruction(SKIP_UNLESS_EQUAL, systemCall, 4),
      instruction(LOAD, THIRD_ARGUMENT, 0),
      instruction(AND, protection, 0),
      instruction(SKIP_UNLESS_EQUAL, protection, 1),
      instruction(RETURN, FAIL_WITH_EACCES, 0),
      instruction(RETURN, ALLOW, 0),
    };
    try (Arena arena = Arena.ofConfined()) {
      long instructions = arena.allocateFrom(JAVA_LONG, filter).address();
      MemorySegment program = arena.allocateFrom(JAVA_LONG, filter.length, instructions);
      prctl(PR_SET_NO_NEW_PRIVS, 1, 0);
      prctl(PR_SET_SECCOMP, MODE_FILTER, program.address());
    }
  }

  private static long instruction(int code, long operand, long skip) {
    return code | (skip << 24) | (operand << 32);
  }

  private static void prctl(int option, long first, long second) throws Throwable {
    Linker linker = Linker.nativeLinker();
    MethodHandle prctl =
        linker.downcallHandle(
            linker.defaultLookup().findOrThrow("prctl"),
            FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG),
            Linker.Option.firstVariadicArg(1));
    int result = (int) prctl.invokeExact(option, first, second, 0L, 0L);
    assertThat(result).as("prctl(%d)", option).isZero();
  }
}
