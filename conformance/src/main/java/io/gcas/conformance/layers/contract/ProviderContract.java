package io.gcas.conformance.layers.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.FetchAndIncrement;
import io.gcas.api.GcasProvider;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import io.gcas.conformance.harness.Catalog;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.model.BoundaryValues;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;

/** Tests the provider's name, the progress that its cells declare, and its counter. */
final class ProviderContract {
  private ProviderContract() {}

  static void addTo(Catalog tests) {
    tests.add(Rule.PROVIDER, "the provider has one name", ProviderContract::identity);
    tests.add(Rule.DECLARED_PROGRESS, Kind.CELLS, "progress is fixed", ProviderContract::declared);
    tests.add(
        Rule.COUNTER_SEQUENCE, Kind.COUNTER, "across each boundary", ProviderContract::counts);
  }

  private static void identity(Context context) {
    GcasProvider provider = context.provider();
    String name = provider.name();
    assertThat(name).as("name()").isNotBlank();
    assertThat(provider.name()).as("name(), asked again").isEqualTo(name);
    assertThat(provider.unavailableReason()).as("unavailableReason()").isEmpty();
  }

  private static void declared(Context context) {
    Kind kind = context.kind();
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

  private static void counts(Context context) {
    for (long boundary : BoundaryValues.ALL) {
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
