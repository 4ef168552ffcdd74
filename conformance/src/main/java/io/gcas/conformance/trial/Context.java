package io.gcas.conformance.trial;

import io.gcas.api.GcasProvider;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** What a trial is given. */
public record Context(GcasProvider provider, long seed, boolean full, Consumer<String> notes) {
  /** How the note begins of a trial that passed on far fewer schedules than it should try. */
  public static final String WEAK = "weak evidence: only ";

  /** Returns a new generator, so that a trial makes the same choices alone as among others. */
  public SplittableRandom random() {
    return new SplittableRandom(seed);
  }

  /** Scales an amount of work that suits the quick check to this check. */
  public int effort(int quick) {
    return full ? 10 * quick : quick;
  }

  /** Records what a passing trial saw. */
  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  public void note(String format, Object... args) {
    notes.accept(String.format(Locale.ROOT, format, args));
  }

  /** Records what a passing trial saw, and whether that was enough. */
  @SuppressWarnings("AnnotateFormatMethod")
  public void note(boolean isEnough, String format, Object... args) {
    note(isEnough ? format : WEAK + format, args);
  }
}
