package io.gcas.conformance.fork;

import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;

/** The one way for code in a {@link Fork}, or in a fork of that fork, to obtain its provider. */
public final class ProviderUnderTest {
  /** The system property that carries the provider's name, URL-encoded. */
  public static final String PROPERTY = "gcas.conformance.provider";

  private static volatile GcasProvider provider;

  private ProviderUnderTest() {}

  /**
   * Returns the provider that this JVM was started for, and never another in its place.
   *
   * @throws IllegalStateException if none was named, or it is missing, broken or unavailable here
   */
  public static GcasProvider get() {
    GcasProvider loaded = provider;
    return loaded != null ? loaded : load();
  }

  private static synchronized GcasProvider load() {
    if (provider == null) {
      String name = System.getProperty(PROPERTY);
      if (name == null) {
        throw new IllegalStateException(
            "No provider is under test. Start this JVM with -D" + PROPERTY + "=NAME.");
      }
      provider = GcasProviders.named(Messages.decode(name));
    }
    return provider;
  }
}
