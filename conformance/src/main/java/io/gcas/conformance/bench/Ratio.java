package io.gcas.conformance.bench;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One contender's speed over another's, with its 99% confidence interval, and what follows from it.
 *
 * <p>An interval shows how iterations differ, but two JVMs can also compile the same code to
 * different speeds. So a large gap is believed at once, and a small one only if it shows in each of
 * several pairs of JVMs.
 */
public record Ratio(double value, double low, double high, Standing standing) {
  /** How the first contender stands against the second. */
  public enum Standing {
    FASTER,
    SLOWER,
    /** Shown to be within {@link Ratio#LEVEL} of each other. */
    LEVEL,
    UNCLEAR
  }

  public static final double LARGE_GAP = 1.4;
  public static final double SMALL_GAP = 1.15;
  public static final double LEVEL = 1.3;
  public static final int FORKS_FOR_SMALL_GAP = 3;

  private static final double CONFIDENCE = 0.99;

  static Ratio of(Statistic logRatio, List<Double> forks, List<Double> otherForks) {
    double log = logRatio.whole();
    double error = logRatio.error(CONFIDENCE);
    boolean eachForkAgrees =
        forks.size() >= FORKS_FOR_SMALL_GAP
            && IntStream.range(0, forks.size())
                .mapToDouble(i -> Math.signum(log) * Math.log(forks.get(i) / otherForks.get(i)))
                .allMatch(gap -> gap > Math.log(SMALL_GAP));
    Standing standing;
    if (Math.abs(log) - error > Math.log(eachForkAgrees ? SMALL_GAP : LARGE_GAP)) {
      standing = log > 0 ? Standing.FASTER : Standing.SLOWER;
    } else {
      standing = Math.abs(log) + error < Math.log(LEVEL) ? Standing.LEVEL : Standing.UNCLEAR;
    }
    return new Ratio(Math.exp(log), Math.exp(log - error), Math.exp(log + error), standing);
  }
}
