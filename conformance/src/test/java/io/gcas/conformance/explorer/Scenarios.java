package io.gcas.conformance.explorer;

import static java.util.stream.Collectors.joining;

import java.util.stream.IntStream;

/** Writes out scenarios that are too long to spell. */
final class Scenarios {
  /** More calls than any step limit, so that a starving thread cannot just wait them out. */
  private static final int RIVAL_CALLS = 1_500;

  private Scenarios() {}

  /** One call against a stream of calls from each rival; {@code %d} stands for a fresh number. */
  static String siege(String object, String victim, String rivalCall, int rivals) {
    return object + " " + victim + "/" + threads(rivals, RIVAL_CALLS, rivalCall);
  }

  /** Threads that each make that many calls, drawn in rotation from the given forms. */
  static String threads(int threads, int calls, String... forms) {
    return IntStream.range(0, threads)
        .mapToObj(
            thread ->
                IntStream.range(0, calls)
                    .map(call -> call * threads + thread)
                    .mapToObj(n -> forms[(n / threads + thread) % forms.length].formatted(n + 2))
                    .collect(joining(",")))
        .collect(joining("/"));
  }
}
