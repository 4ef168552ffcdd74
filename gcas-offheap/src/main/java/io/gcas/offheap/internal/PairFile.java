package io.gcas.offheap.internal;

import static java.nio.channels.FileChannel.MapMode.READ_WRITE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.gcas.api.PairGcas;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;

/**
 * Maps a file of pairs, while other threads and processes may be using it or mapping it too.
 *
 * <p>No step changes a byte that exists, so the steps need no lock and may stop anywhere. The file
 * grows only by appending, for which the kernel finds the end atomically. A write at a position
 * could land on a cell that a rival has just begun to use. Nor may {@code map} extend the file. It
 * reads the length and then sets it, which could cut off what a rival has mapped in between.
 */
public final class PairFile {
  /** The most pairs in one call. It keeps a wrong count from filling the disk or the heap. */
  private static final int MOST_PAIRS = 1 << 20;

  /** The most bytes in one append, and so the most by which each rival can overshoot. */
  private static final int MOST_APPENDED = 1 << 16;

  private PairFile() {}

  /** Returns the first pairs of a file, which is created or extended if need be. */
  public static List<PairGcas> map(Path file, int count, Arena arena) throws IOException {
    Objects.requireNonNull(file, "file");
    Objects.requireNonNull(arena, "arena");
    if (count < 1 || count > MOST_PAIRS) {
      throw new IllegalArgumentException(
          "count is %d. Ask for 1 to %d pairs, and spread any more over several files."
              .formatted(count, MOST_PAIRS));
    }
    if (!arena.scope().isAlive()) {
      throw new IllegalStateException("The arena is closed. Map the file while it is open.");
    }
    Availability.require();
    try {
      MemorySegment all = mapBytes(file, count * NativePair.BYTES, arena);
      return LongStream.range(0, count)
          .<PairGcas>mapToObj(
              i -> new SegmentPair(all.asSlice(i * NativePair.BYTES, NativePair.BYTES)))
          .toList();
    } catch (ClosedByInterruptException e) {
      throw e;
    } catch (IOException e) {
      throw new IOException(
          ("Cannot map %s: %s. Use a writable regular file, in an existing folder of a local file"
                  + " system that has room.")
              .formatted(file, e),
          e);
    }
  }

  private static MemorySegment mapBytes(Path file, long size, Arena arena) throws IOException {
    if (!file.getFileSystem().equals(FileSystems.getDefault())
        || (Files.exists(file) && !Files.isRegularFile(file))) {
      throw new IOException("It is not a regular file of the operating system");
    }
    try (FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE)) {
      for (long length = channel.size(); length < size; ) {
        appendZeros(file, (int) Math.min(size - length, MOST_APPENDED));
        long before = length;
        length = channel.size();
        if (length <= before) {
          throw new IOException("It does not grow, or was truncated or replaced meanwhile");
        }
      }
      // A mapping of its own, so that a failure leaves nothing in the caller's arena.
      try (Arena trial = Arena.ofConfined()) {
        MappedPages.allocateBlocks(channel.map(READ_WRITE, 0, size, trial));
      }
      return channel.map(READ_WRITE, 0, size, arena);
    }
  }

  private static void appendZeros(Path file, int bytes) throws IOException {
    try (FileChannel end = FileChannel.open(file, APPEND)) { // Such a channel cannot be mapped.
      end.write(ByteBuffer.allocate(bytes));
    }
  }
}
