package io.gcas.model;

import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.rewriting.Hooks;
import io.gcas.universal.CopyOnWrite;
import io.gcas.universal.Universal;
import io.gcas.varhandle.VarHandleProvider;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/** The workloads as code. Each build rewrites its own copy, so reading a count can miss too. */
public final class Programs implements Workload.Factory {
  private static final long COPY_NANOS = 40_000;
  private static final long EDIT_NANOS = 100;

  private record Count(long value) {
    Count next(long nanos) {
      long next = value + 1;
      Hooks.machine().work(nanos);
      return new Count(next);
    }
  }

  @Override
  public IntConsumer create(Workload workload) {
    GcasProvider provider = new VarHandleProvider();
    return switch (workload) {
      case UNIVERSAL, PREEMPTED -> {
        Universal<Count> object = Universal.of(new Count(0), provider);
        yield work -> object.updateAndGet(count -> count.next(work));
      }
      case STALLING -> {
        Universal<Count> object = Universal.of(new Count(0), provider);
        yield work -> {
          Thread owner = Thread.currentThread();
          object.updateAndGet(count -> count.next(owner.equals(Thread.currentThread()) ? work : 0));
        };
      }
      case NEW_THREADS -> {
        IntConsumer update = create(Workload.UNIVERSAL);
        yield work -> {
          if (work > 0) {
            Hooks.machine().running().forgetLocals();
          }
          update.accept(work);
        };
      }
      case CAS_LOOP -> {
        AtomicReference<Count> atomic = new AtomicReference<>(new Count(0));
        yield work -> {
          Count seen;
          do {
            seen = atomic.get();
          } while (!atomic.compareAndSet(seen, seen.next(work)));
        };
      }
      case CELL_SET -> {
        Gcas<Count> cell = provider.newCell(new Count(0));
        yield work -> cell.set(new Count(1));
      }
      case COPY_ON_WRITE -> {
        CopyOnWrite<Count> object =
            Universal.batchedCopyOnWrite(new Count(0), count -> count.next(COPY_NANOS), provider);
        yield work -> object.mutate(copy -> Hooks.machine().work(EDIT_NANOS + work));
      }
    };
  }
}
