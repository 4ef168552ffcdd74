package io.gcas.offheap.internal;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout.PathElement;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.StructLayout;
import java.lang.invoke.MethodHandle;

/**
 * Asks the kernel whether mapped pages have a file behind them. A trial access would not do: the
 * JVM reports the fault of such an access later, at some other place.
 */
final class MappedPages {
  private static final int MADV_POPULATE_READ = 22;
  private static final int MADV_POPULATE_WRITE = 23;
  private static final int EFAULT = 14;
  private static final int EINVAL = 22;

  private static final StructLayout CALL_STATE = Linker.Option.captureStateLayout();
  private static final long ERRNO = CALL_STATE.byteOffset(PathElement.groupElement("errno"));

  private static final MethodHandle GETPAGESIZE =
      NativeCode.libc("getpagesize", FunctionDescriptor.of(JAVA_INT));
  private static final MethodHandle MADVISE =
      NativeCode.libc(
          "madvise",
          FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_INT),
          Linker.Option.captureCallState("errno"));

  private MappedPages() {}

  /** Tells whether a load would raise SIGBUS. Before Linux 5.14 the answer is always no. */
  static boolean isGone(long address) {
    return advise(address, 1, MADV_POPULATE_READ) == EFAULT;
  }

  /**
   * Has the kernel do all that a store to each page would need, and store nothing. That gives the
   * holes of a sparse file their disk blocks. Before Linux 5.14 this does nothing.
   */
  static void allocateBlocks(MemorySegment mapped) throws IOException {
    int error = advise(mapped.address(), mapped.byteSize(), MADV_POPULATE_WRITE);
    if (error == EFAULT) {
      throw new IOException("No space left for its holes, or it is truncated or unreadable");
    } else if (error != 0 && error != EINVAL) {
      throw new IOException("The kernel refused its pages (madvise, errno " + error + ")");
    }
  }

  /** Calls {@code madvise} on the pages that hold some bytes, and returns errno or 0. */
  private static int advise(long address, long bytes, int advice) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment state = arena.allocate(CALL_STATE);
      long pageSize = (int) GETPAGESIZE.invokeExact();
      long page = address & -pageSize;
      int result = (int) MADVISE.invokeExact(state, page, address + bytes - page, advice);
      return result == 0 ? 0 : state.get(JAVA_INT, ERRNO);
    } catch (Throwable e) {
      throw NativeCode.unchecked(e);
    }
  }
}
