package io.gcas.conformance.layers.scale;

import io.gcas.conformance.harness.Abort;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Deadline;
import io.gcas.conformance.harness.Fixture;
import io.gcas.conformance.harness.Status;
import io.gcas.conformance.harness.Worker;
import io.gcas.conformance.model.Stacks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Many threads are alive at once, each with objects of its own beside some shared ones. A provider
 * may give two of them the same scratch space. So first the last thread works beside each of the
 * others in turn, and then all work at once and preempt each other.
 */
final class ManyThreads {
  /** A number of threads past 1,024, the largest usual size for a table of threads. */
  private static final int PLATFORM_THREADS = 1_100;

  /** A number of virtual threads past 4,096. They are cheap, so they can fill a larger table. */
  private static final int VIRTUAL_THREADS = 5_000;

  private static final int MILLIS = 300;

  /** The fewest calls on each object, so that even a thread that starts late uses each method. */
  private static final int LEAST_STEPS = 16;

  private final Context context;
  private final SharedCounts shared;
  private final CountDownLatch arrived;
  private final CountDownLatch relayed = new CountDownLatch(1);
  private final CountDownLatch finished;
  private final List<CountDownLatch> turns;
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private volatile Deadline deadline;

  private ManyThreads(Context context, int size) {
    this.context = context;
    this.shared = new SharedCounts(context);
    this.arrived = new CountDownLatch(size);
    this.finished = new CountDownLatch(size);
    this.turns = Stream.generate(() -> new CountDownLatch(1)).limit(size).toList();
    turns.get(0).countDown();
  }

  static void platform(Context context) throws InterruptedException {
    gather(context, PLATFORM_THREADS, Worker.named("one of many"));
  }

  static void virtual(Context context) throws ReflectiveOperationException, InterruptedException {
    gather(context, VIRTUAL_THREADS, virtualThreads());
  }

  static ThreadFactory virtualThreads() throws ReflectiveOperationException {
    if (Runtime.version().feature() < 21) {
      throw new Abort(Status.NOT_RUN_HERE, "virtual threads need JDK 21");
    }
    Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
    return (ThreadFactory)
        Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
  }

  private static void gather(Context context, int size, ThreadFactory factory)
      throws InterruptedException {
    ManyThreads all = new ManyThreads(context, size);
    List<Worker> workers = new ArrayList<>();
    try {
      while (workers.size() < size) {
        int index = workers.size();
        workers.add(Worker.run(factory, () -> all.takePart(index)));
      }
    } catch (OutOfMemoryError noMoreThreads) {
      workers.forEach(worker -> worker.thread().interrupt());
      throw new Abort(Status.NOT_RUN_HERE, "the system allows only " + workers.size() + " threads");
    }
    Worker.joinAll(workers);
    Throwable first = all.failure.get();
    if (first != null) {
      throw new AssertionError(
          "with %,d threads alive: %s".formatted(size, Stacks.describe(first)), first);
    }
    all.shared.verify();
    context.note("%,d threads", size);
  }

  private void takePart(int index) throws InterruptedException {
    Duration time = context.millis(MILLIS);
    List<Fixture> own = new ArrayList<>();
    attempt(() -> own.addAll(Fixture.ofEachKind(context, (long) index << 32)));
    attempt(() -> work(own));
    meet(arrived);
    if (index == turns.size() - 1) {
      workUntil(own, () -> turns.get(index).getCount() == 0);
      deadline = Deadline.after(time);
      relayed.countDown();
    } else {
      turns.get(index).await();
      workUntil(own, Deadline.after(time.dividedBy(turns.size()))::hasPassed);
      turns.get(index + 1).countDown();
      relayed.await();
    }
    workUntil(own, deadline::hasPassed);
    meet(finished);
  }

  private void workUntil(List<Fixture> own, BooleanSupplier isOver) throws InterruptedException {
    do {
      attempt(() -> work(own));
      if (Thread.currentThread().getName().isEmpty()) {
        Thread.sleep(0); // Nothing preempts a virtual thread, so let it change carriers.
      }
    } while (!isOver.getAsBoolean() && failure.get() == null);
  }

  private static void meet(CountDownLatch all) throws InterruptedException {
    all.countDown();
    all.await();
  }

  private void work(List<Fixture> own) {
    for (int i = 0; i < LEAST_STEPS; i++) {
      own.forEach(Fixture::step);
    }
    own.forEach(Fixture::verify);
    shared.add();
  }

  /** Runs calls and records any failure, since a failed thread must still reach the latches. */
  private void attempt(Runnable calls) {
    try {
      calls.run();
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
  }
}
