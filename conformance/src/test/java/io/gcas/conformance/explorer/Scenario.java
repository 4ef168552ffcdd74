package io.gcas.conformance.explorer;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;

/**
 * An object and what each thread calls on it, written like {@code offheap KEYED set1,read/raise2!}:
 * a slash between threads and a comma between a thread's calls.
 */
public record Scenario(String provider, Kind kind, List<List<Call>> threads) {
  public enum Kind {
    CELL,
    KEYED,
    PAIR,
    UNIVERSAL
  }

  static Scenario parse(String text) {
    String[] words = text.split(" ", -1);
    return new Scenario(
        words[0],
        Kind.valueOf(words[1]),
        Arrays.stream(words[2].split("/", -1))
            .map(calls -> Arrays.stream(calls.split(",", -1)).map(Call::parse).toList())
            .toList());
  }

  /** What one more thread calls once the others have ended or stopped for good. */
  List<Call> epilogue() {
    Call write = Call.parse(kind == Kind.UNIVERSAL ? "append9999" : "raise9999");
    return List.of(write, Call.parse("read"));
  }

  /** The most rounds of Algorithm 1 that a call may take: the bound of docs/algorithm.md. */
  int roundLimit() {
    return 10 * threads.size() - 4;
  }

  /**
   * The most steps that a call may take. It is within the bounds of docs/algorithm.md. The
   * constants are what matter against a {@link Rival}, which outlasts any of them.
   */
  int stepLimit() {
    int k = threads.size();
    return kind == Kind.UNIVERSAL ? 150 * k * k * k : 50 * k * k;
  }

  @Override
  public String toString() {
    return threads.stream()
        .map(calls -> calls.stream().map(Call::toString).collect(joining(",")))
        .collect(joining("/", provider + " " + kind + " ", ""));
  }
}
