package io.gcas.conformance.layers.contract;

import io.gcas.conformance.harness.Abort;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Deadline;
import io.gcas.conformance.harness.Fixture;
import io.gcas.conformance.harness.Status;
import io.gcas.conformance.harness.Worker;
import io.gcas.conformance.model.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tests that objects share nothing. Each has one user, so a wrong answer shows sharing. */
public final class Independence {
  /** The length of the parallel test: many time slices, so threads overlap on a busy machine. */
  private static final int MILLIS = 300;

  /** A number of objects past 2^16. Later layers make more, and would misreport a clash. */
  private static final int MANY = 70_000;

  /** A number of objects past 2^18, so that an index or a pool of that size runs out. */
  private static final int VERY_MANY = 300_000;

  /** A generous allowance for one object of each kind, and the test's record of it. */
  private static final int BYTES_FOR_EACH = 2_000;

  /** The time for a thread to be compiled, and to get a processor to itself. */
  private static final int HEAD_START_MILLIS = 50;

  private Independence() {}

  static void inParallel(Context context) throws InterruptedException {
    requireRightAtFirst(context);
    Deadline deadline = Deadline.after(context.millis(MILLIS));
    join(useOwnObjects(context, 2, deadline::hasPassed), "used other objects");
  }

  private static List<Worker> useOwnObjects(Context context, int threads, BooleanSupplier isOver) {
    return Worker.contend(
        threads,
        isOver,
        thread -> {
          List<Fixture> own = Fixture.ofEachKind(context, (long) thread << 40);
          return () -> IntStream.range(0, 256).forEach(round -> own.forEach(Fixture::step));
        });
  }

  private static void join(List<Worker> users, String meanwhile) throws InterruptedException {
    try {
      Worker.joinAll(users);
    } catch (AssertionError wrong) {
      throw new AssertionError(
          "while another thread " + meanwhile + ", " + wrong.getMessage(), wrong);
    }
  }

  static void many(Context context) throws InterruptedException {
    requireRightAtFirst(context);
    keepAlive(context, 1, MANY);
  }

  /** Keeps very many objects alive. Several threads make them, so that allocations race. */
  public static void veryMany(Context context) throws InterruptedException {
    keepAlive(context, 4, context.isFull() ? 4 * VERY_MANY : VERY_MANY);
  }

  /**
   * Makes and checks many objects. All kinds are alive at once, since they may share a pool.
   * Meanwhile another thread uses older objects, which a pool that grows may move.
   */
  private static void keepAlive(Context context, int threads, int wanted)
      throws InterruptedException {
    long each = Math.min(wanted, Runtime.getRuntime().maxMemory() / BYTES_FOR_EACH);
    List<List<Fixture>> all =
        Stream.<List<Fixture>>generate(ArrayList::new).limit(threads).toList();
    IntFunction<Worker.Job> make =
        thread ->
            () -> {
              for (long i = thread; i < each / 2; i += threads) {
                for (Kind kind : context.kinds()) { // Two start equal, in case objects are cached.
                  Fixture written = new Fixture(context.provider(), kind, i << 32);
                  Collections.addAll(
                      all.get(thread), written, new Fixture(context.provider(), kind, i << 32));
                  written.advance();
                }
              }
            };
    AtomicBoolean areMade = new AtomicBoolean();
    List<Worker> user = useOwnObjects(context, 1, areMade::get);
    try {
      Thread.sleep(HEAD_START_MILLIS);
      Worker.joinAll(Worker.contend(threads, () -> true, make));
    } finally {
      areMade.set(true);
    }
    join(user, "made many objects");
    try {
      all.forEach(made -> made.forEach(Fixture::verify));
    } catch (AssertionError wrong) {
      throw new AssertionError(
          "with %,d objects of each kind alive, %s".formatted(each, wrong.getMessage()), wrong);
    }
    context.note("%,d of each kind", each);
  }

  /** Ends the test if even a new object answers wrongly, which other tests explain better. */
  static void requireRightAtFirst(Context context) {
    try {
      for (Fixture object : Fixture.ofEachKind(context, 1 << 29)) {
        for (int i = 0; i < 16; i++) {
          object.verify();
          object.step();
        }
      }
    } catch (AssertionError | RuntimeException wrong) {
      throw new Abort(Status.DID_NOT_RUN, "even a new object answers wrongly: " + wrong);
    }
  }
}
