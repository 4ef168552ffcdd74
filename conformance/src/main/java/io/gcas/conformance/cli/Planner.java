package io.gcas.conformance.cli;

import static java.util.stream.Collectors.joining;

import io.gcas.conformance.bench.Case;
import io.gcas.conformance.bench.Plan;
import io.gcas.conformance.bench.Scenario;
import io.gcas.conformance.bench.Settings;
import io.gcas.conformance.bench.Standard;
import io.gcas.conformance.bench.study.Study;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Turns the options of {@code bench} into a plan. */
final class Planner {
  /** The value of {@code --rival} that asks for no rival. */
  private static final String NONE = "none";

  private final Arguments arguments;
  private final Selection selection;
  private final List<Integer> threads;

  /** Refuses an unknown scenario or rival now, and not after minutes of checks. */
  Planner(Arguments arguments, Selection selection) throws CommandException {
    this.arguments = arguments;
    this.selection = selection;
    this.threads =
        arguments.threads.isEmpty()
            ? Plan.threadsFor(Runtime.getRuntime().availableProcessors())
            : arguments.threads.stream().distinct().sorted().toList();
    List<Case> known = cases(List.of(NONE), true);
    requireKnown("scenario", arguments.scenarios, known.stream().map(c -> c.scenario().name()));
    Stream<String> jdk =
        known.stream().map(Case::contender).filter(c -> c.provider().isEmpty()).map(c -> c.label());
    requireKnown(
        "rival",
        arguments.rivals,
        Stream.of(selection.usable().stream(), jdk, Stream.of(NONE)).flatMap(names -> names));
  }

  /** Returns the plan for the selected providers and their rivals, less those that are broken. */
  Plan plan(List<String> broken) {
    Set<String> chosen = new LinkedHashSet<>(selection.toCheck());
    if (arguments.rivals.isEmpty()) {
      chosen.addAll(selection.toCompare());
    }
    selection.usable().stream().filter(n -> isAmong(n, arguments.rivals)).forEach(chosen::add);
    List<String> providers = chosen.stream().filter(name -> !broken.contains(name)).toList();
    boolean full = arguments.options().full();
    List<Case> cases =
        cases(providers, full || !arguments.scenarios.isEmpty()).stream()
            .filter(each -> isWanted(each.scenario().name(), arguments.scenarios))
            .filter(
                each ->
                    each.contender().provider().isPresent()
                        || isWanted(each.contender().label(), arguments.rivals))
            .toList();
    Settings settings = full ? Settings.FULL : Settings.QUICK;
    return new Plan(providers, selection.supplied(), threads, full, settings, cases);
  }

  /** Returns the cases. Only a full run lets the study add cases to the standard scenarios. */
  private List<Case> cases(List<String> providers, boolean withStudy) {
    List<Case> cases = new ArrayList<>(Standard.cases(providers, threads));
    List<Scenario> standard = cases.stream().map(Case::scenario).toList();
    if (withStudy) {
      Study.cases(providers.get(0), threads).stream()
          .filter(each -> arguments.options().full() || !standard.contains(each.scenario()))
          .forEach(cases::add);
    }
    return cases;
  }

  private static void requireKnown(String option, List<String> given, Stream<String> known)
      throws CommandException {
    List<String> names = known.distinct().toList();
    for (String name : given) {
      if (!isAmong(name, names)) {
        String choices = names.stream().map(Values::plain).collect(joining(", "));
        throw CommandException.usage("no %s '%s' here; choose from %s", option, name, choices);
      }
    }
  }

  private static boolean isWanted(String name, List<String> wanted) {
    return wanted.isEmpty() || isAmong(name, wanted);
  }

  private static boolean isAmong(String name, List<String> names) {
    return names.stream().map(Values::plain).anyMatch(Values.plain(name)::equals);
  }
}
