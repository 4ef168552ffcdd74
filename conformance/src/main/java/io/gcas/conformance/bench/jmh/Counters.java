package io.gcas.conformance.bench.jmh;

import io.gcas.api.Gcas;
import io.gcas.universal.Universal;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicReference;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One shared count for each contender. A run uses only one of them. */
@State(Scope.Benchmark)
public class Counters {
  private static final Count ZERO = new Count(0);

  /** The milliseconds that a listener of {@code universal} sleeps; negative for no listener. */
  @Param("-1")
  long listener;

  public final AtomicReference<Count> atomic = new AtomicReference<>(ZERO);
  public Universal<Count> universal;
  Universal<Count> withoutFastPath;
  Gcas<Count> cell;
  final Locked<Count> locked = new Locked<>(ZERO);
  final Monitor<Count> monitor = new Monitor<>(ZERO);

  @Setup
  public void create(Chosen chosen) {
    universal = Universal.of(ZERO, chosen.provider());
    withoutFastPath = Universal.withoutFastPath(ZERO, chosen.provider());
    cell = chosen.provider().newCell(ZERO);
    if (listener >= 0) {
      var unused = universal.watch(n -> n.nextAfterSleeping(listener), ForkJoinPool.commonPool());
    }
  }
}
