package io.gcas.conformance.bench;

import io.gcas.conformance.bench.Ratio.Standing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The scores of a heat, and the order of the providers in it. The JDK's contenders are the
 * yardstick, and take no place.
 */
public record HeatResult(Heat heat, List<Score> scores) {
  /**
   * Providers that are each slower than all in the places before, and cannot be ordered further.
   *
   * @param settled whether there is just one, or they are shown to be level
   */
  public record Place(List<String> providers, boolean settled) {}

  /** Returns the score of the JDK's usual choice for this work. */
  public Optional<Score> usualChoice() {
    return scores.stream()
        .filter(score -> score.entry().contender().equals(heat.scenario().usualChoice()))
        .findAny();
  }

  /** Returns the score of a provider as users get it, which comes before those of its variants. */
  public Optional<Score> of(String provider) {
    return scores.stream()
        .filter(score -> score.entry().contender().provider().equals(Optional.of(provider)))
        .findFirst();
  }

  /** Returns a provider's speed over that of the JDK's usual choice. */
  public Optional<Ratio> overUsualChoice(String provider) {
    return usualChoice().flatMap(usual -> of(provider).map(score -> score.speedOver(usual)));
  }

  /** Returns the places, fastest first; none unless at least two providers took part. */
  public List<Place> ranking() {
    Comparator<Score> ascending = Comparator.comparingDouble(score -> score.headline().mean());
    List<Score> order =
        scores.stream()
            .flatMap(score -> score.entry().contender().provider().flatMap(this::of).stream())
            .distinct()
            .sorted(heat.scenario().headline().higherIsBetter() ? ascending.reversed() : ascending)
            .toList();
    List<Place> places = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= order.size() && order.size() > 1; end++) {
      List<Score> place = order.subList(start, end);
      if (all(place, Standing.FASTER, order.subList(end, order.size()))) {
        List<String> names = place.stream().map(Score::label).sorted().toList();
        places.add(new Place(names, all(place, Standing.LEVEL, place)));
        start = end;
      }
    }
    return places;
  }

  private static boolean all(List<Score> these, Standing standing, List<Score> those) {
    return these.stream()
        .allMatch(
            one ->
                those.stream()
                    .filter(other -> !other.equals(one))
                    .allMatch(other -> one.speedOver(other).standing() == standing));
  }
}
