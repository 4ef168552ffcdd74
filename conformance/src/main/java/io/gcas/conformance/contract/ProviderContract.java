package io.gcas.conformance.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.FetchAndIncrement;
import io.gcas.api.GcasProvider;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import io.gcas.conformance.cell.CellKind;
import io.gcas.conformance.cell.Words;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.trial.Context;
import io.gcas.conformance.trial.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/** The provider itself, what its cells declare, and its counter. */
final class ProviderContract {
  /** More than a slab or a pool is likely to hold. */
  private static final int MANY = 5_000;

  private ProviderContract() {}

  static List<Trial> trials() {
    List<Trial> trials = new ArrayList<>();
    trials.add(new Trial(Rule.PROVIDER, "the provider has one name", ProviderContract::identity));
    for (CellKind kind : CellKind.cells()) {
      trials.add(new Trial(Rule.PROVIDER, kind + ": cells share nothing", c -> apart(c, kind)));
      trials.add(
          new Trial(Rule.DECLARED_PROGRESS, kind + ": progress is fixed", c -> declared(c, kind)));
    }
    trials.add(new Trial(Rule.PROVIDER, "counters share nothing", ProviderContract::countersApart));
    trials.add(
        new Trial(
            Rule.COUNTER_SEQUENCE, "counter: across each boundary", ProviderContract::counts));
    return trials;
  }

  private static void identity(Context context) {
    GcasProvider provider = context.provider();
    String name = provider.name();
    assertThat(name).as("name()").isNotBlank();
    assertThat(provider.name()).as("name(), asked again").isEqualTo(name);
    assertThat(provider.unavailableReason()).as("unavailableReason()").isEmpty();
  }

  private static void apart(Context context, CellKind kind) {
    List<PairGcas> cells = new ArrayList<>();
    for (int i = 0; i < MANY; i++) {
      cells.add(kind.newCell(context.provider(), new LongPair(0, 0)));
      cells.get(i).set(i, i);
    }
    for (int i = 0; i < MANY; i++) {
      assertThat(cells.get(i).get()).as("cell %s of %s", i, MANY).isEqualTo(new LongPair(i, i));
    }
  }

  private static void declared(Context context, CellKind kind) {
    PairGcas cell = kind.newCell(context.provider(), new LongPair(0, 0));
    Progress progress = cell.progress();
    assertThat(progress).as("progress()").isNotNull();
    cell.set(1, 1);
    assertThat(cell.progress()).as("progress() after a write").isEqualTo(progress);
    assertThat(kind.newCell(context.provider(), new LongPair(2, 2)).progress())
        .as("progress() of another cell")
        .isEqualTo(progress);
    context.note("declares %s", progress);
  }

  private static void countersApart(Context context) {
    List<FetchAndIncrement> counters =
        LongStream.range(0, MANY).mapToObj(i -> context.provider().newCounter(0)).toList();
    for (int i = 0; i < MANY; i++) {
      assertThat(counters.get(i).getAndIncrement()).as("counter %s of %s", i, MANY).isZero();
    }
  }

  private static void counts(Context context) {
    for (long boundary : Words.BOUNDARIES) {
      long initial = boundary - 100;
      FetchAndIncrement counter = context.provider().newCounter(initial);
      for (int i = 0; i < 200; i++) {
        assertThat(counter.getAndIncrement())
            .as("call %s on newCounter(%s)", i + 1, initial)
            .isEqualTo(initial + i);
      }
    }
  }
}
