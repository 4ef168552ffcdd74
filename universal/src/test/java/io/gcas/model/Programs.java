package io.gcas.model;

import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.rewriting.Hooks;
import io.gcas.universal.CopyOnWrite;
import io.gcas.universal.Transition;
import io.gcas.universal.Universal;
import io.gcas.varhandle.VarHandleProvider;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;

/** The workloads as code. Each build rewrites its own copy, so reading a count can miss too. */
public final class Programs implements Workload.Factory {
  private static final long COPY_NANOS = 40_000;
  private static final long STALL_NANOS = 50_000_000;
  private static final long EDIT_NANOS = 100;

  private record Count(long value) {
    Count next(long nanos) {
      long next = value + 1;
      Hooks.machine().work(nanos);
      return new Count(next);
    }
  }

  @Override
  public Workload.Update create(Workload workload) {
    GcasProvider provider = new VarHandleProvider();
    Universal<Count> shared = Universal.of(new Count(0), provider);
    return switch (workload) {
      case UNIVERSAL, VIRTUAL, INITIALIZER, SLOW_TO_WAKE ->
          (core, work) -> shared.updateAndGet(count -> count.next(work));
      case STALLING ->
          (core, work) -> {
            int[] runs = {0};
            shared.updateAndGet(
                count -> count.next(work > 0 && ++runs[0] == 3 ? STALL_NANOS : work));
          };
      case LIMITED ->
          (core, work) -> {
            Duration limit = core == 0 ? Duration.ofMillis(1) : Duration.ofHours(1);
            try {
              shared.applyWhen(
                  any -> true, count -> new Transition<>(count.next(work), null), limit);
            } catch (TimeoutException expected) {
              // The time that this took is the figure.
            }
          };
      case NESTED -> {
        Universal<Count> inner = Universal.of(new Count(0), provider);
        yield (core, work) ->
            (core < 2 ? shared : inner)
                .updateAndGet(
                    count -> {
                      if (core == 1) {
                        Hooks.machine().work(COPY_NANOS); // Meanwhile a slow update claims it.
                        inner.updateAndGet(other -> other.next(0));
                      }
                      return count.next(core < 2 ? 0 : work);
                    });
      }
      case TURNS ->
          (core, work) -> {
            try {
              shared.applyWhen(
                  count -> count.value() % 2 == core,
                  count -> new Transition<>(count.next(count.value() == 0 ? 100_000 : 0), null),
                  Duration.ofMillis(1));
            } catch (TimeoutException partnerHasEnded) {
              // The run is over.
            }
          };
      case CAS_LOOP -> {
        AtomicReference<Count> atomic = new AtomicReference<>(new Count(0));
        yield (core, work) -> {
          Count seen;
          do {
            seen = atomic.get();
          } while (!atomic.compareAndSet(seen, seen.next(work)));
        };
      }
      case CELL_SET -> {
        Gcas<Count> cell = provider.newCell(new Count(0));
        yield (core, work) -> cell.set(new Count(1));
      }
      case COPY_ON_WRITE -> {
        CopyOnWrite<Count> object =
            Universal.batchedCopyOnWrite(new Count(0), count -> count.next(COPY_NANOS), provider);
        yield (core, work) -> object.mutate(copy -> Hooks.machine().work(EDIT_NANOS + work));
      }
    };
  }
}
