package io.gcas.offheap;

import io.gcas.api.PairGcas;
import io.gcas.offheap.internal.PairFile;
import io.gcas.offheap.internal.SegmentPair;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;

/**
 * Attaches 128-bit cells to native memory.
 *
 * @since 1.0
 */
public final class OffHeap {
  private OffHeap() {}

  /**
   * Opens or creates a file, and maps its first pairs. Pair {@code i} is the 16 bytes at offset
   * {@code 16 * i}, and has the format, progress and lifetime that {@link #pairAt} describes. Every
   * process on this machine that maps the file shares those pairs.
   *
   * <p>A file that is too short is extended with zeros, so a new pair is (0, 0). No existing byte
   * changes, and a longer file keeps its length. Any number of threads and processes may call this
   * at once, even with different counts. They take no lock, and may leave the file longer than any
   * of them asked. A call that fails, or whose process is killed, leaves nothing to repair.
   *
   * <p>The pairs have their disk blocks when this returns, so a disk that fills up later does not
   * harm them. There are two exceptions. A copy-on-write file system, such as Btrfs, needs new
   * blocks for later writes. Before Linux 5.14, the holes of a file that was made sparse elsewhere
   * remain. Never truncate the file while it is mapped, since that can kill the JVM with {@code
   * SIGBUS}.
   *
   * @param file a regular file on a local file system; its folder must exist
   * @param count how many pairs to map, from 1 to 1,048,576
   * @param arena keeps the file mapped until it is closed
   * @return an unmodifiable list of {@code count} pairs
   * @throws java.nio.channels.ClosedByInterruptException if the thread is interrupted on entry or
   *     during the call; it keeps its interrupt status
   * @throws IOException if the disk is full, or the file cannot be opened or mapped
   * @throws IllegalArgumentException if {@code count} is out of range
   * @throws IllegalStateException if the arena is closed, or the provider is unavailable here
   * @throws WrongThreadException if the arena is confined to another thread
   * @since 1.4
   */
  public static List<PairGcas> mapPairs(Path file, int count, Arena arena) throws IOException {
    return PairFile.map(file, count, arena);
  }

  /**
   * Attaches to 16 bytes of a segment, and writes nothing. All cells attached to the same memory
   * are one cell, even from different processes that map one file.
   *
   * <p><b>Stored format.</b> Bytes 0 to 7 hold the first word and bytes 8 to 15 the second, each in
   * little-endian two's complement. There is no header and no lock, so every bit pattern is valid,
   * fresh zeroed memory is the pair (0, 0), and a process that dies leaves nothing to repair.
   *
   * <p><b>Progress.</b> The cell is {@linkplain io.gcas.api.Progress#LOCK_FREE lock-free}: it has
   * no spare bit with which to ask for help.
   *
   * <p><b>Lifetime.</b> The cell follows the rules of the segment's arena. Its reads and writes
   * throw {@link IllegalStateException} once the arena is closed, and {@link WrongThreadException}
   * outside the owner of a confined one. Closing a shared arena during a call may make the call or
   * {@code close()} throw {@code IllegalStateException}.
   *
   * <p><b>Mapped files.</b> Never truncate a file while a cell is attached to it. Using a cell
   * whose page is gone can kill the JVM with {@code SIGBUS}. So can a disk that has no block for
   * the page, which {@link #mapPairs} finds out beforehand.
   *
   * @param segment writable native memory
   * @param offset where the cell starts; {@code segment.address() + offset} must be a multiple of
   *     16
   * @return the cell
   * @throws IllegalArgumentException if the segment is on the heap or read-only, the cell is
   *     misaligned, or (from Linux 5.14) the cell's page lies past the end of its mapped file
   * @throws IndexOutOfBoundsException if the 16 bytes are not inside the segment
   * @throws IllegalStateException if the arena is closed, or the provider is unavailable here
   * @throws WrongThreadException if the arena is confined to another thread
   */
  public static PairGcas pairAt(MemorySegment segment, long offset) {
    return SegmentPair.attach(segment, offset);
  }
}
