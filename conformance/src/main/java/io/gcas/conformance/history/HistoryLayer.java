package io.gcas.conformance.history;

import io.gcas.api.FetchAndIncrement;
import io.gcas.api.GcasProvider;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.conformance.cell.Call;
import io.gcas.conformance.cell.CellKind;
import io.gcas.conformance.cell.Words;
import io.gcas.conformance.history.SequentialType.Command;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.trial.Trial;
import io.gcas.universal.Transition;
import io.gcas.universal.Universal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.LongSupplier;

/** Histories recorded on more threads than processors and checked for linearizability. */
public final class HistoryLayer {
  private HistoryLayer() {}

  public static List<Trial> trials() {
    List<Trial> trials = new ArrayList<>();
    for (CellKind kind : CellKind.cells()) {
      trials.add(
          new Trial(
              Rule.ATOMICITY,
              kind + ": histories of every method",
              new Campaign((provider, random) -> cell(kind, provider, random))));
    }
    trials.add(
        new Trial(
            Rule.COUNTER_ATOMICITY,
            "counter: histories",
            new Campaign((provider, random) -> counter(provider, random.nextLong()))));
    for (CellKind kind : CellKind.universals()) {
      for (SequentialType<?> type : SequentialType.all()) {
        trials.add(
            new Trial(
                Rule.UNIVERSAL_ATOMICITY,
                kind + ": histories of a " + type.name(),
                new Campaign((provider, random) -> universal(kind, type, provider, random))));
      }
    }
    return trials;
  }

  private static Workload<?, ?> cell(
      CellKind kind, GcasProvider provider, SplittableRandom random) {
    LongSupplier words = Words.few(random);
    LongPair initial = new LongPair(words.getAsLong(), words.getAsLong());
    PairGcas cell = kind.newCell(provider, initial);
    return new Workload<LongPair, Call>(
        initial,
        Specification.deterministic((state, call) -> call.model(state)),
        () -> Call.random(kind, random, words),
        call -> call.makeOn(cell));
  }

  private static Workload<?, ?> counter(GcasProvider provider, long initial) {
    FetchAndIncrement counter = provider.newCounter(initial);
    return new Workload<Long, String>(
        initial,
        Specification.deterministic((count, call) -> new Transition<>(count + 1, count)),
        () -> "getAndIncrement()",
        call -> counter.getAndIncrement());
  }

  private static <S> Workload<?, ?> universal(
      CellKind kind, SequentialType<S> type, GcasProvider provider, SplittableRandom random) {
    Universal<S> object = kind.newUniversal(provider, type.initial());
    return new Workload<S, Command>(
        type.initial(),
        type.specification(),
        () -> Command.random(random),
        command ->
            command.verb() == SequentialType.Verb.READ
                ? object.get()
                : object.apply(operation(type, command)));
  }

  /** Each run makes its own choice, and some lose their processor, so that others have to help. */
  private static <S> Function<S, Transition<S, Object>> operation(
      SequentialType<S> type, Command command) {
    return state -> {
      ThreadLocalRandom random = ThreadLocalRandom.current();
      if (random.nextInt(64) == 0) {
        Recorder.giveWay();
      }
      List<Transition<S, Object>> allowed = type.specification().allowed(state, command);
      return allowed.get(random.nextInt(allowed.size()));
    };
  }
}
