package io.gcas.conformance.progress;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.Gcas;
import io.gcas.api.KeyedGcas;
import io.gcas.api.PairGcas;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.trial.Context;
import io.gcas.conformance.trial.Task;
import io.gcas.conformance.trial.Trial;
import java.time.Duration;
import java.util.List;

/**
 * Lets the compiler hoist a read that is not volatile out of a loop, which is the only way that one
 * shows on x86. Each loop is written out and empty, as anything in it would keep the read there.
 */
final class SpinningReader {
  /** Makes a reader wait for its compiled loop, however busy the compiler is. */
  static final List<String> JVM_ARGS =
      List.of(
          "-XX:CompileCommand=quiet",
          "-XX:CompileCommand=BackgroundCompilation,"
              + SpinningReader.class.getName()
              + "::*,false");

  private SpinningReader() {}

  static List<Trial> trials() {
    String sees = ": a spinning reader sees a write";
    return List.of(
        new Trial(Rule.PUBLICATION, "Gcas" + sees, SpinningReader::general),
        new Trial(Rule.PUBLICATION, "KeyedGcas" + sees, SpinningReader::keyed),
        new Trial(Rule.PUBLICATION, "PairGcas" + sees, SpinningReader::pair));
  }

  private static void general(Context context) throws InterruptedException {
    Gcas<Boolean> cell = context.provider().newCell(false);
    Runnable reader =
        () -> {
          while (!cell.get()) {}
        };
    release(context, reader, () -> cell.set(true));
  }

  private static void keyed(Context context) throws InterruptedException {
    KeyedGcas<String> cell = context.provider().newKeyedCell(0, "");
    Runnable reader =
        () -> {
          while (cell.get().key() == 0) {}
        };
    release(context, reader, () -> cell.set(1, ""));
  }

  private static void pair(Context context) throws InterruptedException {
    PairGcas cell = context.provider().newPairCell(0, 0);
    Runnable reader =
        () -> {
          while (cell.get().first() == 0) {}
        };
    Runnable firstReader =
        () -> {
          while (cell.first() == 0) {}
        };
    Runnable secondReader =
        () -> {
          while (cell.second() == 0) {}
        };
    for (Runnable each : List.of(reader, firstReader, secondReader)) {
      cell.set(0, 0);
      release(context, each, () -> cell.set(1, 1));
    }
  }

  private static void release(Context context, Runnable reader, Runnable write)
      throws InterruptedException {
    Task<?> task = Task.run("reader", reader);
    task.letRunFor(Duration.ofMillis(context.effort(150)));
    if (task.hasEnded()) {
      task.join();
      throw new AssertionError("the reader saw a write before there was one");
    }
    write.run();
    assertThat(task.endsUnaided()).as("whether the reader ever saw the write").isTrue();
    task.join();
  }
}
