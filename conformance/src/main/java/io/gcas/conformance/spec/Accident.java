package io.gcas.conformance.spec;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A failure that says nothing about the rule whose test happened to be running. */
public enum Accident {
  CRASHED,
  HUNG;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the detail of a failed test. */
  public String detail(String seen) {
    return label() + ": " + seen;
  }

  /** Returns the accident that the detail of a failed test tells of. */
  public static Optional<Accident> in(String detail) {
    return Arrays.stream(values()).filter(kind -> detail.startsWith(kind.detail(""))).findAny();
  }
}
