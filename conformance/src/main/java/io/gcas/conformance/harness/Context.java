package io.gcas.conformance.harness;

import io.gcas.api.GcasProvider;
import io.gcas.api.Progress;
import io.gcas.conformance.model.Kind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** What a running test is given, and where it notes what it saw. */
public final class Context {
  private final GcasProvider provider;
  private final List<Kind> kinds;
  private final long seed;
  private final boolean isFull;
  private final List<String> limits = new ArrayList<>();
  private Status status = Status.PASSED;
  private String note = "";

  Context(GcasProvider provider, List<Kind> kinds, long seed, boolean isFull) {
    this.provider = provider;
    this.kinds = kinds;
    this.seed = seed;
    this.isFull = isFull;
  }

  public GcasProvider provider() {
    return provider;
  }

  /** Returns the test's kinds of object, less those that the user left out. */
  public List<Kind> kinds() {
    return kinds;
  }

  /** Returns the kind of a test that has just one. */
  public Kind kind() {
    return kinds.get(0);
  }

  public boolean isFull() {
    return isFull;
  }

  /** Returns a new generator from the seed, so a test's choices do not depend on other tests. */
  public SplittableRandom random() {
    return new SplittableRandom(seed);
  }

  /** Scales an amount of work that suits the quick check to this check. */
  public int effort(int quick) {
    return isFull ? 10 * quick : quick;
  }

  /** Scales a time that suits the quick check to this check. */
  public Duration millis(int quick) {
    return Duration.ofMillis(effort(quick));
  }

  /** Returns the declared progress, or ends the test if that is weaker than {@code tested}. */
  public Progress requireProgress(Progress tested) {
    Progress declared = kind().progress(provider);
    if (declared.compareTo(tested) < 0) {
      throw new Abort(Status.NOT_CLAIMED, "declares " + declared);
    }
    return declared;
  }

  /** Records what a passing test saw. */
  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  public void note(String format, Object... args) {
    note = String.format(Locale.ROOT, format, args);
  }

  /** Records what a passing test saw. If that was not enough, its evidence is weak. */
  @SuppressWarnings("AnnotateFormatMethod")
  public void note(boolean isEnough, String format, Object... args) {
    status = isEnough ? Status.PASSED : Status.WEAK;
    note(format, args);
  }

  /** Records something that the test could not see in this provider. */
  public void noteLimit(String limit) {
    limits.add(limit);
  }

  Outcome passed() {
    return new Outcome(status, note, List.copyOf(limits));
  }
}
