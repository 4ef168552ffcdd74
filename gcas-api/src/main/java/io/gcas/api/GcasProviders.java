package io.gcas.api;

import io.gcas.api.internal.ProviderCatalog;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;

/**
 * Finds providers through {@link ServiceLoader}, on the class path and on the module path.
 *
 * <p>The methods without a loader or a layer search through the class loader of this class, and so
 * give every thread the same providers whatever its context class loader. They remember what they
 * found, and search again only when one of them fails or the search has met a failure that may be
 * temporary. Threads that make the first search at once may each construct the providers. The other
 * methods search anew at each call. A provider's constructor must not start the search that is
 * constructing it: a provider that wraps another looks it up on first use.
 *
 * <p>A provider that fails to load does not hide the others, and nothing falls back silently. If
 * the default may not be the best provider installed, the {@link System.Logger} {@code io.gcas}
 * gets one warning. Where there is no single right answer, an {@link IllegalStateException} lists
 * what was found and says what to do. Discovery is not wait-free; do it before it matters.
 *
 * @since 1.0
 */
public final class GcasProviders {
  private static final String PROPERTY = "gcas.provider";

  /** The result of the latest search through this class's loader, or null. */
  private static volatile ProviderCatalog latest;

  /** The same as {@link #latest}, or null if the next call must search again. */
  private static volatile ProviderCatalog settled;

  /** The latest default. It is kept so that the provider need not test the machine at each call. */
  private static volatile Choice chosen;

  private record Choice(ProviderCatalog catalog, String name, GcasProvider provider) {}

  private GcasProviders() {}

  /**
   * Selects the provider that the system property {@code gcas.provider} names or, if that is unset
   * or blank, the available one with the highest {@linkplain GcasProvider#priority priority}. The
   * choice is kept until the property changes or the search is repeated, so the provider is not
   * asked at each call whether it is available.
   *
   * @return an available provider
   * @throws IllegalStateException if the named one cannot be used, none is available, the highest
   *     priority is tied, or two have one name
   */
  @SuppressWarnings("ReferenceEquality") // A new search outdates the choice, whatever it finds.
  public static GcasProvider getDefault() {
    String name = System.getProperty(PROPERTY, "");
    Choice known = chosen;
    if (known != null && known.catalog() == settled && known.name().equals(name)) {
      return known.provider();
    }
    return ask(
        new Function<ProviderCatalog, GcasProvider>() { // A lambda would take milliseconds to link.
          @Override
          public GcasProvider apply(ProviderCatalog catalog) {
            GcasProvider provider = defaultOf(catalog, name);
            chosen = catalog == settled ? new Choice(catalog, name, provider) : null;
            return provider;
          }
        });
  }

  /**
   * Acts as {@link #getDefault()} on the providers of a class loader.
   *
   * @param loader where to search
   * @return an available provider
   */
  public static GcasProvider getDefault(ClassLoader loader) {
    return defaultOf(ProviderCatalog.of(loader), System.getProperty(PROPERTY, ""));
  }

  /**
   * Acts as {@link #getDefault()} on the providers of a layer and its ancestors.
   *
   * @param layer where to search
   * @return an available provider
   */
  public static GcasProvider getDefault(ModuleLayer layer) {
    return defaultOf(ProviderCatalog.of(layer), System.getProperty(PROPERTY, ""));
  }

  /**
   * Selects a provider by name. The built-in ones are {@code varhandle}, {@code offheap} and {@code
   * locking}.
   *
   * @param name the provider's {@linkplain GcasProvider#name name}
   * @return an available provider
   * @throws IllegalStateException if no provider or several have that name, or it is unavailable;
   *     if a provider failed to load, that failure is the cause
   */
  public static GcasProvider named(String name) {
    return ask(
        new Function<ProviderCatalog, GcasProvider>() {
          @Override
          public GcasProvider apply(ProviderCatalog catalog) {
            return catalog.named(name);
          }
        });
  }

  /**
   * Acts as {@link #named(String)} on the providers of a class loader.
   *
   * @param name the provider's name
   * @param loader where to search
   * @return an available provider
   */
  public static GcasProvider named(String name, ClassLoader loader) {
    return ProviderCatalog.of(loader).named(name);
  }

  /**
   * Acts as {@link #named(String)} on the providers of a layer and its ancestors.
   *
   * @param name the provider's name
   * @param layer where to search
   * @return an available provider
   */
  public static GcasProvider named(String name, ModuleLayer layer) {
    return ProviderCatalog.of(layer).named(name);
  }

  /**
   * Lists the providers that can work here.
   *
   * @return an unmodifiable list, highest priority first; empty if there is none
   * @throws IllegalStateException if two providers have one name
   */
  public static List<GcasProvider> available() {
    return ask(ProviderCatalog::available);
  }

  /**
   * Acts as {@link #available()} on the providers of a class loader.
   *
   * @param loader where to search
   * @return an unmodifiable list, highest priority first
   */
  public static List<GcasProvider> available(ClassLoader loader) {
    return ProviderCatalog.of(loader).available();
  }

  /**
   * Acts as {@link #available()} on the providers of a layer and its ancestors.
   *
   * @param layer where to search
   * @return an unmodifiable list, highest priority first
   */
  public static List<GcasProvider> available(ModuleLayer layer) {
    return ProviderCatalog.of(layer).available();
  }

  private static GcasProvider defaultOf(ProviderCatalog catalog, String name) {
    return name.isBlank() ? catalog.highestPriority() : catalog.named(name);
  }

  /**
   * Puts a question to the providers of this class's loader. An exception always comes from a new
   * search, since only that has a failure's stack trace to give as the cause.
   */
  private static <T> T ask(Function<ProviderCatalog, T> question) {
    ProviderCatalog known = settled;
    if (known != null) {
      try {
        return question.apply(known);
      } catch (IllegalStateException e) {
        // The search below throws this again, unless it finds more.
      }
    }
    try {
      return question.apply(search());
    } catch (IllegalStateException e) {
      settled = null; // Some class loaders hide a fault of I/O, and find nothing.
      throw e;
    }
  }

  /** Searches through this class's loader. A race searches twice, and finds the same classes. */
  private static ProviderCatalog search() {
    ClassLoader loader = GcasProviders.class.getClassLoader();
    ProviderCatalog earlier = latest;
    ProviderCatalog found =
        ProviderCatalog.of(loader != null ? loader : ClassLoader.getSystemClassLoader());
    found = earlier != null ? found.keepingProvidersOf(earlier) : found;
    ProviderCatalog kept = found.withoutStackTraces();
    latest = kept;
    settled = found.isSettledAfter(earlier) ? kept : null;
    return found;
  }
}
