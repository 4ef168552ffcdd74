package io.gcas.conformance.layers.progress;

import static io.gcas.api.Comparison.EQUAL;

import io.gcas.api.Gcas;
import io.gcas.api.KeyedGcas;
import io.gcas.api.PairGcas;
import io.gcas.conformance.harness.Catalog;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Deadline;
import io.gcas.conformance.harness.Worker;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Tests that a thread which spins on a read sees a write. The compiler hoists a read that is not
 * volatile out of the loop, which is the surest way to expose one on x86. A refused swap is a read
 * too. Each loop is written out and empty, as anything in it would prevent the hoisting.
 */
final class SpinningReader {
  /** The flags that make a reader wait for its compiled loop, however busy the compiler is. */
  static final List<String> JVM_ARGS =
      List.of(
          "-XX:CompileCommand=quiet",
          "-XX:CompileCommand=BackgroundCompilation,"
              + SpinningReader.class.getName()
              + "::*,false");

  /** The processor time in which a loop gets compiled. */
  private static final int MILLIS = 120;

  /** Spins by one method until the cell holds 1. */
  private record Reader(String method, Worker.Job loop) {}

  private SpinningReader() {}

  static void addTo(Catalog tests) {
    String what = "a spinning reader sees a write";
    tests.add(Rule.PUBLICATION, Kind.PAIR, what, SpinningReader::pair);
    tests.add(Rule.PUBLICATION, Kind.GCAS, what, SpinningReader::general);
    tests.add(Rule.PUBLICATION, Kind.KEYED, what, SpinningReader::keyed);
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
      Worker worker = Worker.run("reader", reader.loop());
      if (endsWhileItIsCompiled(context, worker)) {
        worker.join();
        throw new AssertionError(reader.method() + " saw a write before there was one");
      }
      write.accept(1);
      if (worker.isStuck()) {
        throw new AssertionError("a loop on " + reader.method() + " never saw the write");
      }
      worker.join();
      write.accept(0);
    }
  }

  /** Lets the loop run until it should be compiled, and returns whether it ended meanwhile. */
  private static boolean endsWhileItIsCompiled(Context context, Worker worker)
      throws InterruptedException {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long id = worker.thread().getId();
    Deadline deadline = Deadline.limit(context.millis(10 * MILLIS));
    while (!worker.endsWithin(Duration.ofMillis(10))) {
      if (deadline.hasPassed()) {
        context.note(!threads.isThreadCpuTimeSupported(), "as much processor time as there was");
        return false;
      } else if (threads.isThreadCpuTimeSupported()
          && threads.getThreadCpuTime(id) >= context.millis(MILLIS).toNanos()) {
        return false;
      }
    }
    return true;
  }
}
