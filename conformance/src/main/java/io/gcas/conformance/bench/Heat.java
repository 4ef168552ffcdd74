package io.gcas.conformance.bench;

import java.util.List;
import java.util.Optional;

/**
 * Contenders that do the same work on the same number of threads. They are measured in turns and
 * make one table of the report.
 */
public record Heat(Scenario scenario, int threads, List<Contender> contenders) {
  public Heat {
    contenders = List.copyOf(contenders);
  }

  public List<Entry> entries() {
    return contenders.stream().map(contender -> new Entry(scenario, contender, threads)).toList();
  }

  public String describe() {
    return scenario.label() + ", " + Entry.describe(threads);
  }

  /** Returns this heat less the contenders of a provider, or less the JDK's if none is given. */
  Heat without(Optional<String> provider) {
    return new Heat(
        scenario,
        threads,
        contenders.stream().filter(contender -> !contender.provider().equals(provider)).toList());
  }
}
