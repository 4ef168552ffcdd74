package io.gcas.conformance.bench;

import java.util.List;
import java.util.stream.IntStream;

/** One contender's speed over another's, with its confidence interval, and what follows from it. */
public record Ratio(double value, double low, double high) {
  /** How the first contender stands against the second. */
  public enum Standing {
    FASTER,
    SLOWER,
    LEVEL,
    UNCLEAR
  }

  /** A gap below this does not matter. An interval is beyond it, within it, or says neither. */
  public static final double MARGIN = 1.2;

  /** An interval whose ends are further apart than this is wide, and is marked as noise. */
  public static final double NOISE = 2;

  /** Takes one value from each JVM. Those of a round ran side by side, so they are paired. */
  static Ratio of(List<Double> these, List<Double> those) {
    Estimate log =
        Estimate.of(
            IntStream.range(0, these.size())
                .mapToObj(round -> Math.log(these.get(round) / those.get(round)))
                .toList());
    return new Ratio(Math.exp(log.mean()), Math.exp(log.low()), Math.exp(log.high()));
  }

  public Standing standing() {
    if (low > MARGIN || high < 1 / MARGIN) {
      return low > MARGIN ? Standing.FASTER : Standing.SLOWER;
    }
    return low >= 1 / MARGIN && high <= MARGIN ? Standing.LEVEL : Standing.UNCLEAR;
  }

  public boolean isNoise() {
    return !(high <= NOISE * low);
  }
}
