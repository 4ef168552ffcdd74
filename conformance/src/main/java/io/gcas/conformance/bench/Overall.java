package io.gcas.conformance.bench;

import io.gcas.conformance.bench.Ratio.Standing;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A provider's throughput against one rival's, in every heat that both ran. Latency is left out: a
 * far percentile would outweigh all the rest.
 */
public record Overall(Map<Heat, Ratio> ratios) {
  public static Overall of(BenchResult bench, String provider, String rival) {
    return of(bench, provider, result -> result.of(rival));
  }

  public static Overall againstTheJdk(BenchResult bench, String provider) {
    return of(bench, provider, HeatResult::usualChoice);
  }

  private static Overall of(
      BenchResult bench, String provider, Function<HeatResult, Optional<Score>> rival) {
    Map<Heat, Ratio> ratios = new LinkedHashMap<>();
    for (HeatResult result : bench.heats()) {
      if (result.heat().scenario().headline() == Metric.THROUGHPUT) {
        result
            .of(provider)
            .flatMap(score -> rival.apply(result).map(score::speedOver))
            .ifPresent(ratio -> ratios.put(result.heat(), ratio));
      }
    }
    return new Overall(ratios);
  }

  /** Returns the geometric mean of the ratios. */
  public double mean() {
    return Math.exp(
        ratios.values().stream()
            .mapToDouble(ratio -> Math.log(ratio.value()))
            .average()
            .orElse(Double.NaN));
  }

  public List<Heat> heats(Standing standing) {
    return ratios.keySet().stream().filter(h -> ratios.get(h).standing() == standing).toList();
  }

  /** Returns where the ratio is lowest, leaving out noise. */
  public Optional<Heat> weakest() {
    return ratios.keySet().stream()
        .filter(h -> !ratios.get(h).isNoise())
        .min(Comparator.comparingDouble(h -> ratios.get(h).value()));
  }
}
