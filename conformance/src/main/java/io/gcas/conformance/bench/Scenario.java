package io.gcas.conformance.bench;

import java.util.List;
import java.util.Locale;

/**
 * A workload, and the metrics that are reported for it.
 *
 * @param name the name in the JSON report
 * @param title the type under test, a colon, and a description of the work
 * @param parameters the benchmark's JMH parameters, as {@code name=value}
 * @param metrics what is reported; contenders are ranked by the first
 * @param usualChoice what one would use for this work without this library
 * @param stretch how many times longer than usual an iteration must be, to hold enough calls
 */
public record Scenario(
    String name,
    String title,
    Class<?> benchmark,
    List<String> parameters,
    List<Metric> metrics,
    Contender usualChoice,
    boolean onVirtualThreads,
    int stretch) {
  /** Makes a scenario on platform threads, where the usual choice is an AtomicReference. */
  public static Scenario of(String name, String title, Class<?> benchmark) {
    List<Metric> metrics = List.of(Metric.THROUGHPUT, Metric.PROCESSORS);
    return new Scenario(
        name, title, benchmark, List.of(), metrics, Contender.ATOMIC_REFERENCE, false, 1);
  }

  public Scenario with(String... these) {
    return new Scenario(
        name, title, benchmark, List.of(these), metrics, usualChoice, onVirtualThreads, stretch);
  }

  public Scenario reporting(Metric... these) {
    return new Scenario(
        name, title, benchmark, parameters, List.of(these), usualChoice, onVirtualThreads, stretch);
  }

  public Scenario against(Contender usual) {
    return new Scenario(
        name, title, benchmark, parameters, metrics, usual, onVirtualThreads, stretch);
  }

  public Scenario virtual() {
    return new Scenario(name, title, benchmark, parameters, metrics, usualChoice, true, stretch);
  }

  public Scenario stretched(int times) {
    return new Scenario(
        name, title, benchmark, parameters, metrics, usualChoice, onVirtualThreads, times);
  }

  public String label() {
    return name.toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** Returns the kind of object whose progress guarantee applies to this work. */
  public String kind() {
    String type = title.split(":", -1)[0];
    return type.endsWith("Gcas") ? type : "Universal";
  }

  public Metric headline() {
    return metrics.get(0);
  }
}
