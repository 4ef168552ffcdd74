package io.gcas.offheap.internal;

import io.gcas.api.PairGcas;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/** A pair in a caller's segment. The JDK checks the arena's thread and lifetime at each access. */
public final class SegmentPair extends NativePair {
  /** The 16 bytes of the cell, which are native, writable and aligned. */
  private final MemorySegment cell;

  SegmentPair(MemorySegment cell) {
    this.cell = cell;
  }

  /** Attaches a pair, after checking everything that the native routines take on trust. */
  public static PairGcas attach(MemorySegment segment, long offset) {
    Objects.requireNonNull(segment, "segment");
    if (!segment.isNative()) {
      throw new IllegalArgumentException(
          "The segment is on the Java heap. Allocate it from an Arena, or map a file.");
    }
    if (segment.isReadOnly()) {
      throw new IllegalArgumentException(
          "The segment is read-only, and even a 128-bit read may need to write."
              + " Pass a writable segment; map a file with MapMode.READ_WRITE.");
    }
    if (offset < 0 || offset > segment.byteSize() - BYTES) {
      throw new IndexOutOfBoundsException(
          "A cell needs 16 bytes, which a segment of %d bytes does not have at offset %d."
              .formatted(segment.byteSize(), offset));
    }
    MemorySegment cell = segment.asSlice(offset, BYTES);
    if (cell.address() % BYTES != 0) {
      throw new IllegalArgumentException(
          ("Offset %d gives address 0x%x, which is not a multiple of 16. Allocate with"
                  + " Arena.allocate(size, 16), and use an offset that is a multiple of 16.")
              .formatted(offset, cell.address()));
    }
    if (!segment.scope().isAlive()) {
      throw new IllegalStateException("The segment's arena is closed. Attach while it is open.");
    }
    if (!segment.isAccessibleBy(Thread.currentThread())) {
      throw new WrongThreadException(
          "The segment is confined to another thread. Use Arena.ofShared() or Arena.ofAuto().");
    }
    Availability.require();
    if (cell.isMapped() && MappedPages.isGone(cell.address())) {
      throw new IllegalArgumentException(
          ("The mapped file is truncated or unreadable at offset %d of the segment, or its file"
                  + " system is full. Make room if need be, and map it again.")
              .formatted(offset));
    }
    return new SegmentPair(cell);
  }

  @Override
  public long first() {
    return (long) WORD.getVolatile(cell, FIRST);
  }

  @Override
  public long second() {
    return (long) WORD.getVolatile(cell, SECOND);
  }

  @Override
  int callSwap(long first, long second, long newFirst, long newSecond) throws Throwable {
    return (int) Routines.BY_SEGMENT.swap().invokeExact(cell, first, second, newFirst, newSecond);
  }

  @Override
  int callHolds(long first, long second) throws Throwable {
    return (int) Routines.BY_SEGMENT.holds().invokeExact(cell, first, second);
  }
}
