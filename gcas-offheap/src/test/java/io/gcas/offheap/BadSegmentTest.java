package io.gcas.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gcas.offheap.programs.Tally;
import io.gcas.testing.OnSupportedPlatform;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.module.ModuleDescriptor.Version;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each of these would crash the JVM if it reached the machine code, so they run in a child. */
@OnSupportedPlatform
class BadSegmentTest {
  @TempDir Path folder;

  @Test
  void attachingRefusesEveryBadSegment() throws IOException {
    assertThat(run(BadSegments.class)).contains("all refused");
  }

  @Test
  void attachingRefusesAFileThatWasTruncatedAfterMapping() throws IOException {
    Version kernel = Version.parse(System.getProperty("os.version").replaceAll("[^\\d.].*", ""));
    assumeTrue(kernel.compareTo(Version.parse("5.14")) >= 0, "older kernels cannot tell");

    assertThat(run(TruncatedFile.class)).contains("all refused");
  }

  @Test
  void closingDuringCallsEndsThemWithAnException() throws IOException {
    assertThat(run(CloseDuringCalls.class)).contains("all refused");
  }

  private String run(Class<?> program) throws IOException {
    return ChildJvm.output(List.of(), program, MappedFiles.create(folder).toString());
  }

  private static void refused(MemorySegment segment, long offset, Class<?> type, String words) {
    assertThatThrownBy(() -> OffHeap.pairAt(segment, offset))
        .isInstanceOf(type)
        .hasMessageContaining(words);
  }

  static final class BadSegments {
    private BadSegments() {}

    public static void main(String[] arguments) throws IOException {
      MemorySegment good = Arena.ofAuto().allocate(64, 16);
      Class<?> illegal = IllegalArgumentException.class;
      refused(null, 0, NullPointerException.class, "segment");

      for (int offset = 1; offset < 16; offset++) {
        refused(good, offset, illegal, "Offset " + offset);
        refused(good.asSlice(offset), 0, illegal, "multiple of 16");
      }

      for (long offset : new long[] {-16, 64, Long.MIN_VALUE, Long.MAX_VALUE - 15}) {
        refused(good, offset, IndexOutOfBoundsException.class, "offset " + offset);
      }
      refused(good.asSlice(0, 15), 0, IndexOutOfBoundsException.class, "15 bytes");
      refused(MemorySegment.NULL, 0, IndexOutOfBoundsException.class, "0 bytes");
      refused(MemorySegment.ofAddress(4096), 0, IndexOutOfBoundsException.class, "0 bytes");

      refused(MemorySegment.ofArray(new long[4]), 0, illegal, "heap");
      refused(MemorySegment.ofBuffer(ByteBuffer.allocate(32)), 0, illegal, "heap");

      MemorySegment mapped =
          MappedFiles.map(Path.of(arguments[0]), MapMode.READ_ONLY, Arena.ofAuto());
      refused(good.asReadOnly(), 0, illegal, "read-only");
      refused(mapped, 0, illegal, "read-only");
      refused(MemorySegment.ofBuffer(mapped.asByteBuffer()), 0, illegal, "read-only");

      for (Arena arena : List.of(Arena.ofConfined(), Arena.ofShared())) {
        MemorySegment segment = arena.allocate(16, 16);
        MemorySegment throughBuffer = MemorySegment.ofBuffer(segment.asByteBuffer());
        arena.close();
        refused(segment, 0, IllegalStateException.class, "closed");
        refused(throughBuffer, 0, IllegalStateException.class, "closed");
      }

      MemorySegment foreign =
          CompletableFuture.supplyAsync(() -> Arena.ofConfined().allocate(16, 16)).join();
      refused(foreign, 0, WrongThreadException.class, "another thread");
      System.out.println("all refused");
    }
  }

  static final class TruncatedFile {
    private TruncatedFile() {}

    public static void main(String[] arguments) throws IOException {
      Path file = Path.of(arguments[0]);
      MemorySegment segment = MappedFiles.map(file, MapMode.READ_WRITE, Arena.ofAuto());
      Files.write(file, new byte[0]);

      refused(segment, 0, IllegalArgumentException.class, "truncated");
      refused(
          MemorySegment.ofBuffer(segment.asByteBuffer()),
          0,
          IllegalArgumentException.class,
          "truncated");
      System.out.println("all refused");
    }
  }

  /** Closing unmaps the file, so a call that outlived its arena would fault. */
  static final class CloseDuringCalls {
    private CloseDuringCalls() {}

    public static void main(String[] arguments) throws Exception {
      try (ExecutorService executor = Executors.newSingleThreadExecutor()) {
        boolean hasMetACall = false;
        for (int round = 0; round < 300 || !hasMetACall; round++) {
          Arena arena = Arena.ofShared();
          MemorySegment segment = MappedFiles.map(Path.of(arguments[0]), MapMode.READ_WRITE, arena);
          Tally tally = new Tally(OffHeap.pairAt(segment, 0));
          CountDownLatch running = new CountDownLatch(1);
          Future<?> caller = executor.submit(() -> updateForEver(tally, running));
          running.await();
          hasMetACall |= closeBetweenCalls(arena);

          assertThatThrownBy(caller::get).hasCauseInstanceOf(IllegalStateException.class);
        }
      }
      System.out.println("all refused");
    }

    private static void updateForEver(Tally tally, CountDownLatch running) {
      try {
        tally.add(1000);
      } finally {
        running.countDown();
      }
      tally.add(Long.MAX_VALUE);
    }

    /** Returns whether a call was ever in the way. */
    private static boolean closeBetweenCalls(Arena arena) {
      boolean wasRefused = false;
      while (arena.scope().isAlive()) {
        try {
          arena.close();
        } catch (IllegalStateException callInProgress) {
          wasRefused = true;
        }
      }
      return wasRefused;
    }
  }
}
