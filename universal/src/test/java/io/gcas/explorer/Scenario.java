package io.gcas.explorer;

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
    UNIVERSAL,
    /** A CopyOnWrite. */
    COPIED,
    /** A CopyOnWrite whose updates share copies. */
    BATCHED
  }

  private static final List<Call> APPENDS = calls("append9995,append9997,append9999,read");
  private static final List<Call> RAISES = calls("raise9997,raise9999,read");

  static Scenario parse(String text) {
    String[] words = text.split(" ", -1);
    return new Scenario(
        words[0],
        Kind.valueOf(words[1]),
        Arrays.stream(words[2].split("/", -1)).map(Scenario::calls).toList());
  }

  /**
   * What one more thread calls once the others have ended or stopped for good. The first writes may
   * have to tidy up, but the last must be as quick as ever.
   */
  List<Call> epilogue() {
    return isUniversal() ? APPENDS : RAISES;
  }

  private static List<Call> calls(String text) {
    return Arrays.stream(text.split(",", -1)).map(Call::parse).toList();
  }

  boolean hasListeners() {
    return threads.stream().flatMap(List::stream).anyMatch(Call::concernsSubscribers);
  }

  /** Tells whether one thread alone changes the object. */
  boolean hasOneWriter() {
    return threads.stream().filter(calls -> calls.stream().anyMatch(Call::writes)).count() == 1;
  }

  private boolean isUniversal() {
    return kind == Kind.UNIVERSAL || kind == Kind.COPIED || kind == Kind.BATCHED;
  }

  /**
   * The most rounds of Algorithm 1 that an announcement may take: the bound of docs/algorithm.md.
   */
  int roundLimit() {
    int k = Math.max(threads.size(), 1);
    return (3 * k - 2) * (2 * k + 3);
  }

  /**
   * The most steps that a call may take. It is within the bounds of docs/algorithm.md. The
   * constants are what matter against a {@link Rival}, which outlasts any of them.
   */
  int stepLimit() {
    int k = Math.max(threads.size(), 2);
    return isUniversal() ? (provider.equals("offheap") ? 450 : 150) * k * k * k : 100 * k * k;
  }

  @Override
  public String toString() {
    return threads.stream()
        .map(calls -> calls.stream().map(Call::toString).collect(joining(",")))
        .collect(joining("/", provider + " " + kind + " ", ""));
  }
}
