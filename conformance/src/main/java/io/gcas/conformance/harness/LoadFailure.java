package io.gcas.conformance.harness;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Says why a provider's classes cannot be loaded, and what to do about it. */
public final class LoadFailure {
  private static final Pattern TOO_NEW =
      Pattern.compile("(\\S+) has been compiled by a more recent .*?class file version (\\d{2,3})");
  private static final Pattern MISSING =
      Pattern.compile("NoClassDefFoundError: .*ClassNotFoundException: ([^\\s,]+)");

  /** The most throwables to follow in a chain of causes. Such a chain may be circular. */
  private static final int MOST_CAUSES = 8;

  private LoadFailure() {}

  /** Explains a failure of discovery, given as one line with its causes. */
  public static String explain(String failure) {
    Matcher tooNew = TOO_NEW.matcher(failure);
    Matcher missing = MISSING.matcher(failure);
    if (tooNew.find()) {
      int release = Integer.parseInt(tooNew.group(2)) - 44; // Version 61 is that of JDK 17.
      return "%s is unavailable: it needs JDK %s or later, and this is JDK %s"
          .formatted(tooNew.group(1).replace('/', '.'), release, Runtime.version().feature());
    } else if (missing.find()) {
      return "A provider is unavailable: " + needs(missing.group(1));
    } else if (failure.contains("\uFEFF")) {
      return "A provider is unavailable: its file in META-INF/services begins with a byte-order"
          + " mark; save that file as UTF-8 without one";
    }
    return "A provider is unavailable: " + failure;
  }

  /** Returns the remedy, if the JVM threw this because it could not find a class. */
  public static Optional<String> missingClass(Throwable thrown) {
    return Stream.iterate(thrown, each -> each != null, Throwable::getCause)
        .limit(MOST_CAUSES)
        .filter(
            each ->
                each instanceof NoClassDefFoundError
                    && each.getCause() instanceof ClassNotFoundException)
        .findFirst()
        .map(error -> needs(error.getCause().getMessage()));
  }

  private static String needs(String className) {
    return "it needs the class " + className + "; add the jar that has it to --provider-path";
  }
}
