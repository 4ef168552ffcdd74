package io.gcas.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gcas.api.Comparison;
import io.gcas.api.GcasProviders;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.offheap.programs.Tally;
import io.gcas.testing.OnSupportedPlatform;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The detected instructions and the baseline ones give the same answers. */
@OnSupportedPlatform
class InstructionPathTest {
  @ParameterizedTest
  @ValueSource(strings = {"-Dgcas.offheap.baseline=false", ChildJvm.BASELINE})
  void agreesWithTheLockingProviderAndNeitherLosesNorTears(String flag) {
    assertThat(ChildJvm.output(List.of(flag), Exercise.class))
        .contains("slab: 1000000", "segment: 1000000");
  }

  @Test
  void onX86AReadIsALoadWithAvxAndASwapOnTheBaseline(@TempDir Path folder) throws IOException {
    String processor = Files.readString(Path.of("/proc/cpuinfo"));
    assumeTrue(processor.contains(" avx "));
    assumeTrue(processor.contains("GenuineIntel") || processor.contains("AuthenticAMD"));
    String file = MappedFiles.create(folder).toString();

    assertThat(ChildJvm.output(List.of(), Read.class, file)).contains("wrote: false");
    assertThat(ChildJvm.output(List.of(ChildJvm.BASELINE), Read.class, file))
        .contains("wrote: true");
  }

  /** A private mapping stops following its file at the first write, even of the same bytes. */
  static final class Read {
    private Read() {}

    public static void main(String[] arguments) throws IOException {
      Path file = Path.of(arguments[0]);
      PairGcas shared =
          OffHeap.pairAt(MappedFiles.map(file, MapMode.READ_WRITE, Arena.global()), 0);
      PairGcas copy = OffHeap.pairAt(MappedFiles.map(file, MapMode.PRIVATE, Arena.global()), 0);
      long before = copy.get().first();
      shared.set(before + 1, 0);
      System.out.println("wrote: " + (copy.first() == before));
    }
  }

  static final class Exercise {
    private static final int THREADS = 4;

    /** Words that differ only in sign, only in the upper half, or only in the lower. */
    private static final long[] WORDS = {Long.MIN_VALUE, -1, 0, 1, 1L << 32, Long.MAX_VALUE};

    private Exercise() {}

    public static void main(String[] arguments) throws Exception {
      exercise("slab", GcasProviders.named("offheap").newPairCell(0, 0));
      exercise("segment", OffHeap.pairAt(Arena.ofAuto().allocate(16, 16), 0));
    }

    private static void exercise(String name, PairGcas cell) throws Exception {
      PairGcas reference = GcasProviders.named("locking").newPairCell(0, 0);
      List<LongPair> pairs =
          LongStream.of(WORDS)
              .boxed()
              .flatMap(
                  first -> LongStream.of(WORDS).mapToObj(second -> new LongPair(first, second)))
              .toList();
      for (Comparison comparison : Comparison.values()) {
        for (LongPair start : pairs) {
          for (LongPair probe : pairs) {
            assertThat(outcomes(cell, start, comparison, probe))
                .as("%s %s %s", start, comparison, probe)
                .isEqualTo(outcomes(reference, start, comparison, probe));
          }
        }
      }
      cell.set(0, 0);
      System.out.println(name + ": " + race(new Tally(cell)));
    }

    private static List<Object> outcomes(
        PairGcas cell, LongPair start, Comparison comparison, LongPair probe) {
      cell.set(start.first(), start.second());
      boolean byFirst = cell.compareFirstAndSet(comparison, probe.first(), 2, -3);
      LongPair afterFirst = cell.get();
      cell.set(start.first(), start.second());
      boolean byPair = cell.compareAndSet(comparison, probe.first(), probe.second(), -4, 5);
      LongPair afterPair = cell.get();
      cell.set(start.first(), start.second());
      LongPair witness = cell.compareAndExchange(comparison, probe.first(), probe.second(), 6, 7);
      return List.of(byFirst, afterFirst, byPair, afterPair, witness, cell.get());
    }

    private static long race(Tally tally) throws Exception {
      CyclicBarrier start = new CyclicBarrier(THREADS);
      Callable<Void> worker =
          () -> {
            start.await();
            tally.add(250_000);
            return null;
          };
      try (ExecutorService executor = Executors.newFixedThreadPool(THREADS)) {
        for (Future<Void> result : executor.invokeAll(Collections.nCopies(THREADS, worker))) {
          result.get();
        }
      }
      return tally.read();
    }
  }
}
