package io.gcas.conformance.contract;

import io.gcas.conformance.trial.Trial;
import java.util.List;
import java.util.stream.Stream;

/** Seeded differential tests against a sequential model, with boundary values. */
public final class ContractLayer {
  private ContractLayer() {}

  public static List<Trial> trials() {
    return Stream.of(
            // First the faults that would trip any other test, now and then.
            LongRun.trials(/* watched= */ false),
            List.of(Independence.trial()),
            LongRun.trials(/* watched= */ true),
            List.of(Lifetime.trial()),
            ProviderContract.trials(),
            ValueContract.trials(),
            ReferenceContract.trials(),
            ExceptionContract.trials(),
            UniversalContract.trials())
        .flatMap(List::stream)
        .toList();
  }
}
