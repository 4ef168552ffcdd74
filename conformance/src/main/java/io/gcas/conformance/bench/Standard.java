package io.gcas.conformance.bench;

import static io.gcas.conformance.bench.Contender.ATOMIC_REFERENCE;
import static io.gcas.conformance.bench.Contender.BASELINES;
import static io.gcas.conformance.bench.Contender.STAMPED_REFERENCE;
import static io.gcas.conformance.bench.Contender.VOLATILE_READ;
import static io.gcas.conformance.bench.Metric.BYTES;
import static io.gcas.conformance.bench.Metric.LEAST_SHARE;
import static io.gcas.conformance.bench.Metric.LONGEST;
import static io.gcas.conformance.bench.Metric.P50;
import static io.gcas.conformance.bench.Metric.P90;
import static io.gcas.conformance.bench.Metric.P99;
import static io.gcas.conformance.bench.Metric.P99_9;
import static io.gcas.conformance.bench.Metric.PROCESSORS;
import static io.gcas.conformance.bench.Metric.THROUGHPUT;

import io.gcas.conformance.bench.jmh.CellBenchmark;
import io.gcas.conformance.bench.jmh.IncrementBenchmark;
import io.gcas.conformance.bench.jmh.NewestWinsBenchmark;
import io.gcas.conformance.bench.jmh.PairBenchmark;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The scenarios that every provider runs. */
public final class Standard {
  public static final Scenario INCREMENT =
      Scenario.of(
              "INCREMENT",
              "Universal: back-to-back increments of a record",
              IncrementBenchmark.class)
          .reporting(THROUGHPUT, PROCESSORS, BYTES, LEAST_SHARE);
  public static final Scenario LATENCY =
      Scenario.of("LATENCY", "Universal: latency of those increments", IncrementBenchmark.class)
          .reporting(P99_9, P99, P50, LONGEST);
  public static final Scenario OCCASIONAL =
      Scenario.of(
              "OCCASIONAL",
              "Universal: latency of a call every 10 us beside a stream",
              IncrementBenchmark.class)
          .with("between=10000/0", "observed=FIRST")
          .reporting(P99, P99_9, P90, P50, LONGEST);
  public static final Scenario ALGORITHM =
      Scenario.of(
              "ALGORITHM",
              "Universal: increments by Algorithm 1, with no fast path",
              IncrementBenchmark.class)
          .reporting(THROUGHPUT, PROCESSORS, BYTES, LEAST_SHARE);
  public static final Scenario CELL =
      Scenario.of("CELL", "Gcas: read, then compare-and-set", CellBenchmark.class)
          .reporting(THROUGHPUT, BYTES);
  public static final Scenario NEWEST_WINS =
      Scenario.of("NEWEST_WINS", "KeyedGcas: the newest timestamp wins", NewestWinsBenchmark.class)
          .reporting(THROUGHPUT, PROCESSORS, BYTES, LEAST_SHARE);
  public static final Scenario PAIR_SWAP =
      Scenario.of("PAIR_SWAP", "PairGcas: a successful swap", PairBenchmark.class)
          .reporting(THROUGHPUT, BYTES)
          .against(STAMPED_REFERENCE);
  public static final Scenario PAIR_REFUSAL =
      Scenario.of(
              "PAIR_REFUSAL",
              "PairGcas: a refused comparison of the first word",
              PairBenchmark.class)
          .reporting(THROUGHPUT, BYTES)
          .against(VOLATILE_READ);

  private Standard() {}

  /** Returns the standard cases. The thread counts must be in rising order. */
  public static List<Case> cases(List<String> providers, List<Integer> threads) {
    List<Contender> increments = everyone(providers, "universal", BASELINES);
    List<Contender> cells = everyone(providers, "cell", List.of(ATOMIC_REFERENCE));
    List<Contender> swaps = everyone(providers, "swap", List.of(STAMPED_REFERENCE));
    List<Contender> refusals = everyone(providers, "refusal", List.of(VOLATILE_READ));
    return Stream.of(
            Case.all(INCREMENT, increments, threads),
            Case.all(LATENCY, increments, List.of(latencyThreads(threads))),
            Case.all(OCCASIONAL, increments, List.of(2)),
            Case.all(
                ALGORITHM, everyone(providers, "withoutFastPath", List.of()), uncrowded(threads)),
            Case.all(CELL, cells, List.of(1)),
            Case.all(NEWEST_WINS, cells, uncrowded(threads)),
            Case.all(PAIR_SWAP, swaps, List.of(1)),
            Case.all(PAIR_REFUSAL, refusals, List.of(1)))
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the thread count at which latency is measured. */
  public static int latencyThreads(List<Integer> threads) {
    return Collections.max(uncrowded(threads));
  }

  /** Returns the thread counts that have a processor for each thread, or else the lowest. */
  private static List<Integer> uncrowded(List<Integer> threads) {
    int processors = Math.max(2, Runtime.getRuntime().availableProcessors());
    return threads.stream().filter(count -> count <= Math.max(processors, threads.get(0))).toList();
  }

  private static List<Contender> everyone(
      List<String> providers, String method, List<Contender> jdk) {
    return Stream.concat(providers.stream().map(name -> Contender.on(name, method)), jdk.stream())
        .toList();
  }
}
