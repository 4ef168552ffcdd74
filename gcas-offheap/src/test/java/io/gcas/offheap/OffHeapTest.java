package io.gcas.offheap;

import static io.gcas.api.Comparison.EQUAL;
import static io.gcas.api.Comparison.LESS;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import io.gcas.testing.OnSupportedPlatform;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@OnSupportedPlatform
class OffHeapTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final String NEIGHBOUR = "aa".repeat(16);

  @TempDir Path folder;

  @Test
  void opensFormat1FromFixedBytes() throws IOException {
    Path file = fileOf(NEIGHBOUR + "0102030405060708" + "feffffffffffffff");

    PairGcas cell = OffHeap.pairAt(map(file, MapMode.READ_WRITE), 16);

    assertThat(cell.get()).isEqualTo(new LongPair(0x0807060504030201L, -2));
  }

  @Test
  void writesFormat1AndNothingBesideIt() throws IOException {
    Path file = fileOf(NEIGHBOUR + "00".repeat(16) + NEIGHBOUR);

    OffHeap.pairAt(map(file, MapMode.READ_WRITE), 16).set(Long.MIN_VALUE, 0x1122334455667788L);

    assertThat(HEX.formatHex(Files.readAllBytes(file)))
        .isEqualTo(NEIGHBOUR + "0000000000000080" + "8877665544332211" + NEIGHBOUR);
  }

  /** A private mapping follows its file until the first write, even a write of the same bytes. */
  @Test
  void attachingWritesNothing() throws IOException {
    Path file = fileOf("00".repeat(16));
    PairGcas shared = OffHeap.pairAt(map(file, MapMode.READ_WRITE), 0);
    PairGcas copyOnWrite = OffHeap.pairAt(map(file, MapMode.PRIVATE), 0);

    shared.set(1, 1);
    assertThat(copyOnWrite.first()).as("after attaching").isEqualTo(1);

    copyOnWrite.set(1, 1);
    shared.set(2, 2);
    assertThat(copyOnWrite.first()).as("after a write").isEqualTo(1);
  }

  @Test
  void cellsOnTheSameMemoryAreOneLockFreeCell() {
    MemorySegment segment = Arena.ofAuto().allocate(48, 16);
    PairGcas cell = OffHeap.pairAt(segment, 32);
    PairGcas alias = OffHeap.pairAt(segment.asSlice(8), 24);

    assertThat(cell.compareAndSet(EQUAL, 0, 0, 3, 4)).isTrue();

    assertThat(alias.get()).isEqualTo(new LongPair(3, 4));
    assertThat(alias.progress()).isEqualTo(Progress.LOCK_FREE);
  }

  @Test
  void attachesToADirectBuffer() {
    ByteBuffer buffer = ByteBuffer.allocateDirect(32).alignedSlice(16);

    OffHeap.pairAt(MemorySegment.ofBuffer(buffer), 0).set(7, 9);

    assertThat(List.of(buffer.get(0), buffer.get(8))).containsExactly((byte) 7, (byte) 9);
  }

  static Stream<Named<Consumer<PairGcas>>> operations() {
    return Stream.of(
        Named.of("get", PairGcas::get),
        Named.of("first", PairGcas::first),
        Named.of("second", PairGcas::second),
        Named.of("set", cell -> cell.set(1, 1)),
        Named.of("compareFirstAndSet", cell -> cell.compareFirstAndSet(LESS, 1, 1, 1)),
        Named.of("compareAndSet EQUAL", cell -> cell.compareAndSet(EQUAL, 0, 0, 1, 1)),
        Named.of("compareAndSet LESS", cell -> cell.compareAndSet(LESS, 0, 1, 1, 1)),
        Named.of("compareAndExchange", cell -> cell.compareAndExchange(EQUAL, 0, 0, 1, 1)));
  }

  @ParameterizedTest
  @MethodSource("operations")
  void aConfinedArenaKeepsItsThreadRule(Consumer<PairGcas> operation) {
    try (Arena arena = Arena.ofConfined()) {
      PairGcas cell = OffHeap.pairAt(arena.allocate(16, 16), 0);

      assertThat(CompletableFuture.runAsync(() -> operation.accept(cell)))
          .failsWithin(5, TimeUnit.MINUTES)
          .withThrowableThat()
          .withCauseInstanceOf(WrongThreadException.class);
      assertThat(cell.get()).isEqualTo(new LongPair(0, 0));
    }
  }

  @ParameterizedTest
  @MethodSource("operations")
  void aClosedArenaRefusesEveryOperation(Consumer<PairGcas> operation) {
    for (Arena arena : List.of(Arena.ofConfined(), Arena.ofShared())) {
      PairGcas cell = OffHeap.pairAt(arena.allocate(16, 16), 0);
      arena.close();

      assertThatIllegalStateException().isThrownBy(() -> operation.accept(cell));
    }
  }

  private Path fileOf(String hex) throws IOException {
    return Files.write(folder.resolve("cell"), HEX.parseHex(hex));
  }

  private static MemorySegment map(Path file, MapMode mode) throws IOException {
    try (FileChannel channel = FileChannel.open(file, READ, WRITE)) {
      return channel.map(mode, 0, channel.size(), Arena.ofAuto());
    }
  }
}
