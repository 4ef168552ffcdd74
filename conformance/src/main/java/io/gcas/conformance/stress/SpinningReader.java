package io.gcas.conformance.stress;

import static io.gcas.api.Comparison.EQUAL;
import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.Gcas;
import io.gcas.api.KeyedGcas;
import io.gcas.api.PairGcas;
import io.gcas.conformance.cell.CellKind;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.trial.Context;
import io.gcas.conformance.trial.Task;
import io.gcas.conformance.trial.Trial;
import java.time.Duration;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Lets the compiler hoist a read that is not volatile out of a loop, which is the surest way that
 * one shows on x86. A refused swap is such a read too. Each loop is written out and empty, as
 * anything in it would keep the read there.
 */
public final class SpinningReader {
  /** Makes a reader wait for its compiled loop, however busy the compiler is. */
  static final List<String> JVM_ARGS =
      List.of(
          "-XX:CompileCommand=quiet",
          "-XX:CompileCommand=BackgroundCompilation,"
              + SpinningReader.class.getName()
              + "::*,false");

  /** Spins by one method until the cell holds 1. */
  private record Reader(String method, Runnable loop) {}

  private SpinningReader() {}

  public static List<Trial> trials() {
    return List.of(
        trial(CellKind.GCAS, SpinningReader::general),
        trial(CellKind.KEYED, SpinningReader::keyed),
        trial(CellKind.PAIR, SpinningReader::pair));
  }

  private static Trial trial(CellKind kind, Trial.Body body) {
    return new Trial(Rule.PUBLICATION, kind + ": a spinning reader sees a write", body)
        .inJvm(kind.name());
  }

  private static void general(Context context) throws InterruptedException {
    Gcas<Boolean> cell = context.provider().newCell(false);
    release(
        context,
        value -> cell.set(value == 1),
        new Reader(
            "compareAndSet",
            () -> {
              while (!cell.compareAndSet((now, probe) -> now, true, true)) {}
            }),
        new Reader(
            "compareAndExchange",
            () -> {
              while (!cell.compareAndExchange((now, probe) -> now, true, true)) {}
            }),
        new Reader(
            "get",
            () -> {
              while (!cell.get()) {}
            }));
  }

  private static void keyed(Context context) throws InterruptedException {
    KeyedGcas<String> cell = context.provider().newKeyedCell(0, "");
    release(
        context,
        value -> cell.set(value, ""),
        new Reader(
            "compareAndSet",
            () -> {
              while (!cell.compareAndSet(EQUAL, 1, 1, "")) {}
            }),
        new Reader(
            "compareAndExchange",
            () -> {
              while (cell.compareAndExchange(EQUAL, 1, 1, "").key() == 0) {}
            }),
        new Reader(
            "get",
            () -> {
              while (cell.get().key() == 0) {}
            }));
  }

  private static void pair(Context context) throws InterruptedException {
    PairGcas cell = context.provider().newPairCell(0, 0);
    release(
        context,
        value -> cell.set(value, value),
        new Reader(
            "compareFirstAndSet",
            () -> {
              while (!cell.compareFirstAndSet(EQUAL, 1, 1, 1)) {}
            }),
        new Reader(
            "compareAndSet",
            () -> {
              while (!cell.compareAndSet(EQUAL, 1, 1, 1, 1)) {}
            }),
        new Reader(
            "compareAndExchange",
            () -> {
              while (cell.compareAndExchange(EQUAL, 1, 1, 1, 1).first() == 0) {}
            }),
        new Reader(
            "get",
            () -> {
              while (cell.get().first() == 0) {}
            }),
        new Reader(
            "first",
            () -> {
              while (cell.first() == 0) {}
            }),
        new Reader(
            "second",
            () -> {
              while (cell.second() == 0) {}
            }));
  }

  private static void release(Context context, LongConsumer write, Reader... readers)
      throws InterruptedException {
    for (Reader reader : readers) {
      Task<?> task = Task.run("reader", reader.loop());
      task.letRunFor(Duration.ofMillis(context.effort(120)));
      if (task.hasEnded()) {
        task.join();
        throw new AssertionError(reader.method() + " saw a write before there was one");
      }
      write.accept(1);
      assertThat(task.endsUnaided())
          .as("whether a loop on %s ever saw the write", reader.method())
          .isTrue();
      task.join();
      write.accept(0);
    }
  }
}
