package io.gcas.api.internal;

import io.gcas.api.GcasProvider;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The outcome of one search for providers, and the rules for choosing among them. A search that
 * goes well uses no lambda, because linking the first one takes as long as the search itself.
 *
 * @param entries the providers that loaded, highest priority first
 * @param failures what was thrown by those that did not
 */
public record ProviderCatalog(List<Entry> entries, List<Throwable> failures) {
  /** The failures after which a search gives up. ServiceLoader may repeat one error for ever. */
  private static final int MAX_FAILURES = 100;

  /** The most throwables to follow in a chain of causes. Such a chain may be circular. */
  private static final int MAX_CAUSES = 5;

  private static final String HOW_TO_INSTALL =
      "Add a provider to the class path or module path: io.gcas:gcas-varhandle (the usual choice),"
          + " io.gcas:gcas-offheap or io.gcas:gcas-locking-reference. In a merged (shaded) jar,"
          + " the service files META-INF/services/io.gcas.api.GcasProvider must be merged too."
          + " For a jlink image, name the provider's module in --add-modules.";

  /** The searches under way, to catch a provider whose construction starts the same one again. */
  private static final Set<List<Object>> RUNNING = ConcurrentHashMap.newKeySet();

  /** A provider that loaded, with the name and priority that it gave. */
  public record Entry(GcasProvider provider, String name, int priority)
      implements Comparable<Entry> {
    /** Puts the highest priority first. */
    @Override
    public int compareTo(Entry other) {
      int order = Integer.compare(other.priority, priority);
      return order != 0 ? order : name.compareTo(other.name);
    }

    /** Asks the provider whether it can work here. One that throws cannot. */
    public Optional<String> unavailableReason() {
      try {
        return Objects.requireNonNull(provider.unavailableReason(), "unavailableReason() is null");
      } catch (Throwable e) {
        return Optional.of(describe(e));
      }
    }

    @Override
    public String toString() {
      return "\"" + name + "\" (" + provider.getClass().getName() + ", priority " + priority + ")";
    }
  }

  /** Stands in for a failure. It has the failure's description, and no stack trace. */
  private static final class Described extends Exception {
    private static final long serialVersionUID = 1;

    Described(Throwable failure) {
      super(describe(failure), null, false, /* writableStackTrace= */ false);
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // The message already names the original class.
    public String toString() {
      return getMessage();
    }
  }

  public static ProviderCatalog of(ClassLoader loader) {
    Objects.requireNonNull(loader, "loader");
    return search(loader, ServiceLoader.load(GcasProvider.class, loader));
  }

  public static ProviderCatalog of(ModuleLayer layer) {
    return search(
        Objects.requireNonNull(layer, "layer"), ServiceLoader.load(layer, GcasProvider.class));
  }

  private static ProviderCatalog search(
      Object loaderOrLayer, ServiceLoader<GcasProvider> services) {
    List<Object> search = List.of(Thread.currentThread(), loaderOrLayer);
    if (!RUNNING.add(search)) {
      throw new IllegalStateException(
          "A GCAS provider called GcasProviders while it was being discovered."
              + " It must look other providers up on first use, not in its constructor.");
    }
    try {
      return load(services);
    } finally {
      RUNNING.remove(search);
    }
  }

  private static ProviderCatalog load(ServiceLoader<GcasProvider> services) {
    List<Entry> entries = new ArrayList<>();
    List<Throwable> failures = new ArrayList<>();
    Iterator<GcasProvider> providers = services.iterator();
    while (failures.size() < MAX_FAILURES) {
      try {
        if (!providers.hasNext()) {
          break;
        }
        GcasProvider provider = providers.next();
        exportInternalsIfFriend(provider.getClass());
        entries.add(entryFor(provider));
      } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
        failures.add(e);
      }
    }
    entries.sort(null);
    return new ProviderCatalog(List.copyOf(entries), List.copyOf(failures));
  }

  /**
   * Tells whether this search is worth keeping. A failure may be temporary. So failures count as
   * lasting only if the earlier search met as many, and none was caused by I/O.
   */
  public boolean isSettledAfter(ProviderCatalog earlier) {
    return failures.isEmpty()
        || (earlier != null
            && earlier.failures.size() == failures.size()
            && failures.stream()
                .flatMap(ProviderCatalog::causes)
                .noneMatch(IOException.class::isInstance));
  }

  /**
   * Returns this catalog in a form that may be kept. A throwable refers to each class on the stack
   * that made it, and so would keep the class loader of whoever began the search.
   */
  public ProviderCatalog withoutStackTraces() {
    return failures.isEmpty()
        ? this
        : new ProviderCatalog(entries, failures.stream().<Throwable>map(Described::new).toList());
  }

  /** Returns this catalog, with the providers that an earlier one has already handed out. */
  public ProviderCatalog keepingProvidersOf(ProviderCatalog earlier) {
    List<Entry> kept = new ArrayList<>(entries);
    for (Entry old : earlier.entries) {
      kept.replaceAll(
          entry -> entry.provider().getClass() == old.provider().getClass() ? old : entry);
    }
    return new ProviderCatalog(List.copyOf(kept), failures);
  }

  /**
   * Exports this package to the {@code varhandle} provider. The qualified export in module-info
   * reaches neither a child layer nor the class path.
   */
  private static void exportInternalsIfFriend(Class<?> provider) {
    if (provider.getPackageName().equals("io.gcas.varhandle")) {
      Module api = ProviderCatalog.class.getModule();
      api.addExports(ProviderCatalog.class.getPackageName(), provider.getModule());
    }
  }

  private static Entry entryFor(GcasProvider provider) {
    try {
      String name = provider.name();
      if (name == null || name.isBlank()) {
        throw new IllegalArgumentException("name() is null or blank");
      }
      return new Entry(provider, name, provider.priority());
    } catch (Throwable e) { // ServiceLoader wraps what a constructor throws in the same way.
      throw new ServiceConfigurationError(provider.getClass().getName() + " is broken", e);
    }
  }

  /** Returns the providers that can work here. */
  public List<GcasProvider> available() {
    requireDistinctNames(entries);
    return entries.stream()
        .filter(entry -> entry.unavailableReason().isEmpty())
        .map(Entry::provider)
        .toList();
  }

  /**
   * Returns the best available provider. Those of lower priority are asked whether they work only
   * to explain a failure.
   */
  public GcasProvider highestPriority() {
    requireDistinctNames(entries);
    Entry best = null;
    for (Entry entry : entries) {
      if ((best == null || entry.priority() == best.priority())
          && entry.unavailableReason().isEmpty()) {
        if (best != null) {
          throw problem(
              "GCAS providers " + best + " and " + entry + " tie for the highest priority.",
              "Choose one with -Dgcas.provider=NAME, or remove the other.");
        }
        best = entry;
      }
    }
    if (best == null) {
      throw problem("No GCAS provider is available.", HOW_TO_INSTALL);
    }
    FallBack.warnIfAny(best, this);
    return best.provider();
  }

  /**
   * Returns the provider of that name. The others are asked whether they work only to explain a
   * failure.
   */
  public GcasProvider named(String name) {
    Objects.requireNonNull(name, "name");
    List<Entry> matches = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry.name().equals(name)) {
        matches.add(entry);
      }
    }
    if (matches.isEmpty()) {
      // A provider that did not load has no name, but its class name usually contains it.
      List<Throwable> likeliestFirst = new ArrayList<>(failures);
      likeliestFirst.sort(Comparator.comparing(failure -> !mentions(failure, name)));
      throw new ProviderCatalog(entries, likeliestFirst)
          .problem(
              "No GCAS provider named \"" + name + "\" was loaded.",
              "Correct the name (or -Dgcas.provider), or install it. " + HOW_TO_INSTALL);
    }
    requireDistinctNames(matches);
    Optional<String> reason = matches.get(0).unavailableReason();
    if (reason.isPresent()) {
      throw problem(
          "GCAS provider \"" + name + "\" is unavailable: " + reason.get(),
          "Remove that cause, or choose another provider.");
    }
    return matches.get(0).provider();
  }

  private void requireDistinctNames(List<Entry> candidates) {
    Set<String> names = new HashSet<>();
    for (Entry entry : candidates) {
      if (!names.add(entry.name())) {
        throw problem(
            "Two GCAS providers are named \"" + entry.name() + "\".",
            "Remove one of them from the class path or module path, or rename it.");
      }
    }
  }

  private IllegalStateException problem(String what, String remedy) {
    StringBuilder message = new StringBuilder(what).append("\nFound:");
    for (Entry entry : entries) {
      message.append("\n  ").append(entry);
      entry.unavailableReason().ifPresent(why -> message.append(", unavailable: ").append(why));
    }
    failures.forEach(failure -> message.append("\n  failed to load: ").append(describe(failure)));
    message.append(entries.isEmpty() && failures.isEmpty() ? " nothing\n" : "\n").append(remedy);
    return new IllegalStateException(
        message.toString(), failures.isEmpty() ? null : failures.get(0));
  }

  private static boolean mentions(Throwable failure, String name) {
    return describe(failure).toLowerCase(Locale.ROOT).contains(name.toLowerCase(Locale.ROOT));
  }

  /** Returns a failure and its causes as one line. */
  public static String describe(Throwable failure) {
    return causes(failure).map(Throwable::toString).collect(Collectors.joining(", caused by "));
  }

  private static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES);
  }
}
