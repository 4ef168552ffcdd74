package io.gcas.conformance.bench;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a run measures.
 *
 * @param providers the providers to compare, best first; the first is the one studied in depth
 * @param supplied those that came from the user's provider path
 * @param threads the thread counts for the work that threads share, in rising order
 * @param full whether the run is long, and includes the study
 */
public record Plan(
    List<String> providers,
    Set<String> supplied,
    List<Integer> threads,
    boolean full,
    Settings settings,
    List<Case> cases) {
  /** The most threads in a case. With more, an iteration would take long enough to look hung. */
  public static final int MOST_THREADS = 128 * Runtime.getRuntime().availableProcessors();

  /** Sorts the cases into the order of the report: by scenario, by threads, and providers first. */
  public Plan {
    List<Scenario> scenarios = cases.stream().map(Case::scenario).distinct().toList();
    cases =
        cases.stream()
            .distinct()
            .sorted(
                Comparator.<Case>comparingInt(each -> scenarios.indexOf(each.scenario()))
                    .thenComparingInt(Case::threads)
                    .thenComparing(each -> each.contender().provider().isEmpty()))
            .toList();
  }

  /** Returns the thread counts that suit a machine. */
  public static List<Integer> threadsFor(int processors) {
    return Stream.of(1, 2, processors, 4 * processors).distinct().sorted().toList();
  }

  /** Returns the provider that is studied in depth. */
  public String focus() {
    return providers.get(0);
  }
}
