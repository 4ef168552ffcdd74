package io.gcas.explorer;

import static java.util.stream.Collectors.joining;

import java.util.stream.IntStream;

/** Writes out scenarios that are too long to spell. */
final class Scenarios {
  /** For an {@link Ambush}: the stragglers grow the cell's list of requests, and then drop it. */
  static final String AMBUSH =
      "varhandle KEYED set1!/" + threads(1, 1_700, "set%d") + "/set8000!/set8001!";

  /** For a {@link Rival}: each time the victim has called the listener, there is a new state. */
  static final String LISTENING = siege("varhandle UNIVERSAL", "watch", "append%d", 1);

  private Scenarios() {}

  /** One call against a stream of calls from each rival; {@code %d} stands for a fresh number. */
  static String siege(String object, String victim, String rivalCall, int rivals) {
    // More calls than the step limit, so that a starving thread cannot just wait them out.
    int calls = Scenario.parse(object + " " + victim + "/read".repeat(rivals)).stepLimit() + 100;
    return object + " " + victim + "/" + threads(rivals, calls, rivalCall);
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
