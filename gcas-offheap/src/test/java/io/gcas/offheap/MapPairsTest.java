package io.gcas.offheap;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.offheap.programs.Tally;
import io.gcas.testing.Child;
import io.gcas.testing.OnSupportedPlatform;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@OnSupportedPlatform
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MapPairsTest {
  private static final int MOST = 1 << 20;
  private static final LongPair ZERO = new LongPair(0, 0);

  @AutoClose private final Arena arena = Arena.ofShared();
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("pairs");
  }

  @Test
  void aNewFileHoldsZerosInStoredFormat1() throws IOException {
    List<PairGcas> pairs = OffHeap.mapPairs(file, 2, arena);
    assertThat(pairs).extracting(PairGcas::get).containsExactly(ZERO, ZERO);

    pairs.get(1).set(3, -4);
    ByteBuffer expected = ByteBuffer.allocate(32).order(LITTLE_ENDIAN);
    assertThat(file).hasBinaryContent(expected.putLong(16, 3).putLong(24, -4).array());
    assertThat(OffHeap.mapPairs(file, 2, arena).get(1).get()).isEqualTo(new LongPair(3, -4));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 16, 33, 47, 48, 49, 5000})
  void aFileOfAnyLengthKeepsItsBytes(int length) throws IOException {
    byte[] bytes = new byte[length];
    Arrays.fill(bytes, (byte) 7);
    Files.write(file, bytes);

    assertThat(OffHeap.mapPairs(file, 3, arena)).hasSize(3);
    assertThat(file).hasBinaryContent(Arrays.copyOf(bytes, Math.max(length, 48)));
  }

  @Test
  void thePairsEndWithTheirArena() throws IOException {
    PairGcas pair;
    Arena brief = Arena.ofConfined();
    try (brief) {
      pair = OffHeap.mapPairs(file, 1, brief).get(0);
    }
    assertThatIllegalStateException().isThrownBy(() -> pair.set(1, 1));
    assertThatIllegalStateException()
        .isThrownBy(() -> OffHeap.mapPairs(file, 1, brief))
        .withMessageContaining("arena is closed");
  }

  @Test
  void aBadArgumentIsRefused() {
    for (int count : new int[] {Integer.MIN_VALUE, 0, MOST + 1, Integer.MAX_VALUE}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> OffHeap.mapPairs(file, count, arena))
          .withMessageContaining("count is " + count);
    }
    assertThatNullPointerException().isThrownBy(() -> OffHeap.mapPairs(null, 1, arena));
    assertThatNullPointerException().isThrownBy(() -> OffHeap.mapPairs(file, 1, null));
    assertThat(file).doesNotExist();

    Arena foreign =
        CompletableFuture.supplyAsync(Arena::ofConfined, Thread::startVirtualThread).join();
    assertThatThrownBy(() -> OffHeap.mapPairs(file, 1, foreign))
        .isInstanceOf(WrongThreadException.class);
  }

  @Test
  void whatCannotBeMappedIsNamed() throws IOException {
    assertRefused(folder.resolve("absent/pairs"), "NoSuchFileException");
    assertRefused(folder, "not a regular file");
    Child.run(new ProcessBuilder("mkfifo", file.toString())).succeeded();
    assertRefused(file, "not a regular file");
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
      assertRefused(zip.getPath("pairs"), "not a regular file");
    }
  }

  private void assertRefused(Path path, String cause) {
    assertThatIOException()
        .isThrownBy(() -> OffHeap.mapPairs(path, 1, arena))
        .withMessageContainingAll(path.toString(), cause, "Use a writable regular file");
  }

  @Test
  void anInterruptFailsOnlyItsOwnCall() throws IOException {
    PairGcas live = OffHeap.mapPairs(file, 1, arena).get(0);
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> OffHeap.mapPairs(file, 2, arena))
        .isInstanceOf(ClosedByInterruptException.class);
    assertThat(Thread.interrupted()).isTrue();

    live.set(5, 6);
    assertThat(OffHeap.mapPairs(file, 2, arena))
        .extracting(PairGcas::get)
        .containsExactly(new LongPair(5, 6), ZERO);
  }

  /** Each thread counts in the first pair and in its own last one, while the others still map. */
  @Test
  void threadsThatCreateOneFileAtOnceLoseNoUpdate() throws Exception {
    int[] counts = {2, 3, 300, 5000};
    CyclicBarrier start = new CyclicBarrier(counts.length);
    try (ExecutorService pool = Executors.newFixedThreadPool(counts.length)) {
      for (int round = 0; round < 200; round++) {
        Path shared = folder.resolve("round" + round);
        List<Future<PairGcas>> lasts = new ArrayList<>();
        for (int count : counts) {
          lasts.add(
              pool.submit(
                  () -> {
                    start.await();
                    return countIn(shared, count, arena);
                  }));
        }
        for (Future<PairGcas> last : lasts) {
          assertThat(new Tally(last.get()).read()).isEqualTo(1);
        }
        assertThat(new Tally(OffHeap.mapPairs(shared, 1, arena).get(0)).read()).isEqualTo(4);
      }
    }
  }

  private static PairGcas countIn(Path file, int count, Arena arena) throws IOException {
    List<PairGcas> pairs = OffHeap.mapPairs(file, count, arena);
    new Tally(pairs.getFirst()).add(1);
    new Tally(pairs.getLast()).add(1);
    return pairs.getLast();
  }

  /** The other process is killed once it has begun to extend a file whose first pair is in use. */
  @Test
  void aProcessThatIsKilledInTheCallHarmsNobody() throws Exception {
    Tally live = new Tally(OffHeap.mapPairs(file, 1, arena).get(0));
    Process other = ChildJvm.of(List.of(), Extender.class, file.toString()).start();
    long added = 0;
    try {
      for (; Files.size(file) == 16 && other.isAlive(); added++) {
        live.add(1);
      }
    } finally {
      other.destroyForcibly().waitFor();
    }
    assertThat(Files.size(file)).isGreaterThan(16);

    List<PairGcas> pairs = OffHeap.mapPairs(file, MOST, arena);
    assertThat(new Tally(pairs.getFirst()).read()).isEqualTo(added);
    assertThat(pairs.getLast().get()).isEqualTo(ZERO);
  }

  static final class Extender {
    private Extender() {}

    public static void main(String[] arguments) throws IOException {
      OffHeap.mapPairs(Path.of(arguments[0]), MOST, Arena.global());
    }
  }

  /** The disk is a small tmpfs that only the child can see. */
  @Test
  void aFullDiskIsAnExceptionAndHarmsNoMappedPair() {
    String mount = "mount -t tmpfs -o size=1m tmpfs \"$0\"";
    String script = "unshare -rm sh -c '" + mount + " && exec \"$@\"' \"$0\" \"$@\"";
    List<String> command = new ArrayList<>(List.of("sh", "-c", script, folder.toString()));
    Child.Result trial = Child.run(new ProcessBuilder(command));
    assumeTrue(trial.status() == 0, "needs a mount namespace: " + trial.output());
    String kernel = System.getProperty("os.version");
    int[] version =
        Arrays.stream(kernel.split("\\D", 3), 0, 2).mapToInt(Integer::parseInt).toArray();
    assumeTrue(Arrays.compare(version, new int[] {5, 14}) >= 0, "needs Linux 5.14");

    command.addAll(ChildJvm.of(List.of(), FullDisk.class, folder.toString()).command());
    assertThat(Child.run(new ProcessBuilder(command)).succeeded()).contains("survived");
  }

  static final class FullDisk {
    private static final int COUNT = 16_384;

    private FullDisk() {}

    public static void main(String[] arguments) throws IOException {
      Path disk = Path.of(arguments[0]);
      Arena arena = Arena.global();
      List<PairGcas> early = new ArrayList<>(OffHeap.mapPairs(disk.resolve("new"), COUNT, arena));
      early.addAll(OffHeap.mapPairs(sparse(disk.resolve("early")), COUNT, arena));
      Path late = sparse(disk.resolve("late"));
      Path filler = disk.resolve("filler");

      for (Path file : List.of(filler, late, disk.resolve("another"))) {
        assertThatIOException()
            .isThrownBy(() -> OffHeap.mapPairs(file, file.equals(filler) ? MOST : COUNT, arena))
            .withMessageContainingAll(file.toString(), "room");
      }
      assertThatIOException()
          .isThrownBy(() -> OffHeap.mapPairs(late, COUNT, arena))
          .withMessageContaining("No space left");
      early.forEach(pair -> pair.set(1, 2));
      assertThat(OffHeap.mapPairs(disk.resolve("new"), COUNT, arena).getLast().second())
          .isEqualTo(2);

      Files.delete(filler);
      assertThat(OffHeap.mapPairs(late, COUNT, arena).getLast().get()).isEqualTo(ZERO);
      System.out.println("survived");
    }

    private static Path sparse(Path file) throws IOException {
      try (RandomAccessFile holes = new RandomAccessFile(file.toFile(), "rw")) {
        holes.setLength(16L * COUNT);
      }
      return file;
    }
  }
}
