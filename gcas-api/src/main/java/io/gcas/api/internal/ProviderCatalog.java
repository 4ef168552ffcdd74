package io.gcas.api.internal;

import io.gcas.api.GcasProvider;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;

/**
 * The outcome of one search for providers, and the rules for choosing among them.
 *
 * @param entries the providers that loaded, highest priority first
 * @param failures what was thrown by those that did not
 */
public record ProviderCatalog(List<Entry> entries, List<Throwable> failures) {
  /** ServiceLoader does not promise to get past an error, so the search gives up somewhere. */
  private static final int MAX_FAILURES = 100;

  private static final String HOW_TO_INSTALL =
      "Add a provider to the class path or module path: io.gcas:gcas-varhandle (the usual choice),"
          + " io.gcas:gcas-offheap or io.gcas:gcas-locking-reference. In a merged (shaded) jar,"
          + " the service files META-INF/services/io.gcas.api.GcasProvider must be merged too.";

  /** A provider that loaded, with the name and priority that it gave. */
  public record Entry(GcasProvider provider, String name, int priority) {
    /** Asks the provider whether it can work here. One that throws cannot. */
    public Optional<String> unavailableReason() {
      try {
        return Objects.requireNonNull(provider.unavailableReason(), "unavailableReason() is null");
      } catch (RuntimeException | LinkageError e) {
        return Optional.of(describe(e));
      }
    }

    @Override
    public String toString() {
      return "\"" + name + "\" (" + provider.getClass().getName() + ", priority " + priority + ")";
    }
  }

  public static ProviderCatalog of(ClassLoader loader) {
    return of(ServiceLoader.load(GcasProvider.class, Objects.requireNonNull(loader, "loader")));
  }

  public static ProviderCatalog of(ModuleLayer layer) {
    return of(ServiceLoader.load(Objects.requireNonNull(layer, "layer"), GcasProvider.class));
  }

  private static ProviderCatalog of(ServiceLoader<GcasProvider> services) {
    List<Entry> entries = new ArrayList<>();
    List<Throwable> failures = new ArrayList<>();
    Iterator<GcasProvider> providers = services.iterator();
    while (failures.size() < MAX_FAILURES) {
      try {
        if (!providers.hasNext()) {
          break;
        }
        entries.add(entryFor(providers.next()));
      } catch (ServiceConfigurationError | LinkageError e) {
        failures.add(e);
      }
    }
    entries.sort(Comparator.comparingInt(Entry::priority).reversed().thenComparing(Entry::name));
    return new ProviderCatalog(List.copyOf(entries), List.copyOf(failures));
  }

  private static Entry entryFor(GcasProvider provider) {
    try {
      String name = provider.name();
      if (name == null || name.isBlank()) {
        throw new IllegalArgumentException("name() is null or blank");
      }
      return new Entry(provider, name, provider.priority());
    } catch (RuntimeException | LinkageError e) {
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

  /** Returns the best available provider, without probing any that it outranks. */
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
    return best.provider();
  }

  /** Returns the provider of that name, without probing any other. */
  public GcasProvider named(String name) {
    Objects.requireNonNull(name, "name");
    List<Entry> matches = entries.stream().filter(entry -> entry.name().equals(name)).toList();
    if (matches.isEmpty()) {
      // A provider that did not load has no name, but its class usually carries it.
      List<Throwable> likeliestFirst = new ArrayList<>(failures);
      likeliestFirst.sort(Comparator.comparing(failure -> !describe(failure).contains(name)));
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

  /** Returns a failure and its direct cause as one line. */
  public static String describe(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure.toString() : failure + ", caused by " + cause;
  }
}
