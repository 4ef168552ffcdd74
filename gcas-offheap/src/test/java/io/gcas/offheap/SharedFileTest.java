package io.gcas.offheap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.offheap.programs.Tally;
import io.gcas.testing.OnSupportedPlatform;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.foreign.Arena;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.api.io.TempDir;

/** Separate JVMs share one cell through a mapped file. */
@OnSupportedPlatform
class SharedFileTest {
  private static final int KILLED_BY_SIGKILL = 128 + 9;

  private final List<Process> started = new ArrayList<>();

  @AfterEach
  void stopChildren() {
    started.forEach(Process::destroyForcibly);
  }

  @Test
  @Timeout(value = 600, threadMode = ThreadMode.SEPARATE_THREAD)
  void noUpdateIsLostOrTornAndAKilledProcessHarmsNobody(@TempDir Path folder) throws Exception {
    Path file = MappedFiles.create(folder);
    Process survivor = start(file, List.of());
    Process victim = start(file, List.of(ChildJvm.BASELINE));

    for (int round = 0; round < 10; round++) { // Rounds keep the two running side by side.
      order(survivor, "500000");
      order(victim, "500000");
      reply(survivor);
      reply(victim);
    }
    assertThat(add(survivor, 0)).isEqualTo(10_000_000);

    order(victim, "forever");
    reply(victim);
    long added = 0;
    do {
      added += 100_000;
    } while (add(survivor, 100_000) == 10_000_000 + added); // Until the victim is updating too.
    assertThat(victim.destroyForcibly().waitFor()).isEqualTo(KILLED_BY_SIGKILL);

    long atDeath = add(survivor, 0);
    assertThat(atDeath).isGreaterThan(10_000_000 + added);
    assertThat(add(survivor, 1_000_000)).isEqualTo(atDeath + 1_000_000);

    Process latecomer = start(file, List.of());
    assertThat(add(latecomer, 0)).isEqualTo(atDeath + 1_000_000);
    add(latecomer, 1);
    assertThat(add(survivor, 0)).isEqualTo(atDeath + 1_000_001);
  }

  private Process start(Path file, List<String> flags) throws IOException {
    Process process =
        ChildJvm.of(flags, Worker.class, file.toString()).redirectErrorStream(true).start();
    started.add(process);
    add(process, 0);
    return process;
  }

  private static long add(Process worker, long updates) throws IOException {
    order(worker, Long.toString(updates));
    return reply(worker);
  }

  private static void order(Process worker, String order) throws IOException {
    worker.outputWriter().append(order).append('\n').flush();
  }

  private static long reply(Process worker) throws IOException {
    StringBuilder other = new StringBuilder();
    for (String line; (line = worker.inputReader().readLine()) != null; ) {
      if (line.matches("\\d+")) {
        return Long.parseLong(line);
      }
      other.append(line).append('\n');
    }
    throw new AssertionError("The worker ended:\n" + other);
  }

  /** Reads how many updates to make, makes them, and prints the count. Ends with its input. */
  static final class Worker {
    private Worker() {}

    public static void main(String[] arguments) throws IOException {
      Path file = Path.of(arguments[0]);
      Tally tally =
          new Tally(OffHeap.pairAt(MappedFiles.map(file, MapMode.READ_WRITE, Arena.ofAuto()), 0));
      BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      for (String order; (order = orders.readLine()) != null; ) {
        if (order.equals("forever")) {
          Thread.ofPlatform()
              .daemon()
              .uncaughtExceptionHandler((thread, thrown) -> System.exit(1))
              .start(() -> tally.add(Long.MAX_VALUE));
        } else {
          tally.add(Long.parseLong(order));
        }
        System.out.println(tally.read());
      }
    }
  }
}
