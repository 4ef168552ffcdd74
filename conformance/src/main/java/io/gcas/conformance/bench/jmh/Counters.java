package io.gcas.conformance.bench.jmh;

import io.gcas.universal.Universal;
import java.util.concurrent.atomic.AtomicReference;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A shared count in each contender's keeping. */
public final class Counters {
  private static final Count ZERO = new Count(0);

  private Counters() {}

  /** The JDK's ways to share it. A run touches only one of them. */
  @State(Scope.Benchmark)
  public static class Jdk {
    final AtomicReference<Count> atomic = new AtomicReference<>(ZERO);
    final Locked<Count> locked = new Locked<>(ZERO);
    final Monitor<Count> monitor = new Monitor<>(ZERO);
  }

  /** The construction as users get it. */
  @State(Scope.Benchmark)
  public static class Construction {
    Universal<Count> universal;

    @Setup
    public void create(Chosen chosen) {
      universal = Universal.of(ZERO, chosen.provider());
    }
  }

  /** The paper's algorithm alone. */
  @State(Scope.Benchmark)
  public static class WithoutFastPath {
    Universal<Count> universal;

    @Setup
    public void create(Chosen chosen) {
      universal = Universal.withoutFastPath(ZERO, chosen.provider());
    }
  }
}
