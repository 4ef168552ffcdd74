package io.gcas.conformance.check;

import static java.util.stream.Collectors.joining;

import io.gcas.conformance.harness.TestCase;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The part of the specification that a check covers. An empty set stands for everything. */
public record Scope(Set<Rule> rules, Set<Layer> layers, Set<Kind> kinds) {
  public Scope {
    rules = orAll(rules, Rule.class);
    layers = orAll(layers, Layer.class);
    kinds = orAll(kinds, Kind.class);
  }

  public static Scope of(Rule... rules) {
    return new Scope(Set.of(rules), Set.of(), Set.of());
  }

  private static <E extends Enum<E>> Set<E> orAll(Set<E> chosen, Class<E> type) {
    return chosen.isEmpty() ? EnumSet.allOf(type) : EnumSet.copyOf(chosen);
  }

  /** Returns the tests of a layer that are in this scope. */
  public List<TestCase> tests(Layer layer, boolean isFull) {
    return layer.tests(isFull).stream()
        .filter(test -> layers.contains(layer) && rules.contains(test.rule()))
        .filter(test -> !Collections.disjoint(test.kinds(), kinds))
        .toList();
  }

  /** Tells whether the choice of layers and kinds leaves out nothing that tests a rule. */
  boolean hasEveryTestOf(Rule rule, boolean isFull) {
    return options().isEmpty()
        || Stream.of(Layer.values())
            .allMatch(
                layer ->
                    Scope.of(rule).tests(layer, isFull).stream()
                        .allMatch(
                            test -> layers.contains(layer) && kinds.containsAll(test.kinds())));
  }

  /** Returns the options that choose the layers and the kinds, as they could be typed again. */
  public List<String> options() {
    List<String> words = new ArrayList<>();
    if (layers.size() < Layer.values().length) {
      words.addAll(List.of("--layer", layers.stream().map(Layer::label).collect(joining(","))));
    }
    if (kinds.size() < Kind.values().length) {
      String names = kinds.stream().map(Kind::name).collect(joining(","));
      words.addAll(List.of("--kind", names.toLowerCase(Locale.ROOT)));
    }
    return words;
  }
}
