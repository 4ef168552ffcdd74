package io.gcas.offheap;

import io.gcas.offheap.programs.Tally;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Path;

/** One of the two emulated JVMs in which {@code .ci/aarch64} shares a mapped pair. */
final class SharedCount {
  private SharedCount() {}

  /**
   * Takes the file, and how often to add one. Prints the count once the other JVM has done so too.
   */
  public static void main(String[] arguments) throws IOException {
    var memory = MappedFiles.map(Path.of(arguments[0]), MapMode.READ_WRITE, Arena.ofAuto());
    Tally tally = new Tally(OffHeap.pairAt(memory, 0));
    long each = Long.parseLong(arguments[1]);
    tally.add(1);
    await(tally, 2); // So that the two really race.
    tally.add(each - 1);
    await(tally, 2 * each); // A lost update keeps it here until the script's time limit.
    System.out.println(tally.read());
  }

  private static void await(Tally tally, long count) {
    while (tally.read() < count) {
      Thread.onSpinWait();
    }
  }
}
