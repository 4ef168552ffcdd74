package io.gcas.conformance.fork;

import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import io.gcas.universal.Universal;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The forked half of {@link Discovery}. */
final class DiscoveryMain {
  enum Event {
    STARTED,
    LOADED,
    NAMED,
    UNAVAILABLE,
    DECLARES
  }

  /** ServiceLoader does not promise to get past an error, so the search gives up somewhere. */
  private static final int MAX_FAILURES = 100;

  private record Entry(GcasProvider provider, String name, int priority) {}

  private DiscoveryMain() {}

  /** Takes the number of providers that earlier forks have dealt with. */
  public static void main(String[] args) throws URISyntaxException {
    Messages.send(Event.STARTED);
    List<Object> loaded = new ArrayList<>();
    List<Entry> entries = load(loaded);
    loaded.addAll(0, List.of(Event.LOADED, entries.size()));
    Messages.send(loaded.toArray());

    for (Entry entry : entries.subList(Integer.parseInt(args[0]), entries.size())) {
      Class<?> type = entry.provider().getClass();
      Messages.send(Event.NAMED, entry.name(), entry.priority(), type.getName(), origin(type));
      Optional<String> reason = unavailableReason(entry.provider());
      if (reason.isPresent()) {
        Messages.send(Event.UNAVAILABLE, reason.get());
      } else {
        sendProgress(GcasProviders.named(entry.name())); // As the tests will get it.
      }
    }
  }

  /** Unlike {@link GcasProviders}, lists those that are unavailable, and what failed to load. */
  private static List<Entry> load(List<Object> failures) {
    List<Entry> entries = new ArrayList<>();
    Iterator<GcasProvider> providers = ServiceLoader.load(GcasProvider.class).iterator();
    while (failures.size() < MAX_FAILURES) {
      String blame = "";
      try {
        if (!providers.hasNext()) {
          break;
        }
        GcasProvider provider = providers.next();
        blame = provider.getClass().getName() + " is broken: ";
        if (provider.name() == null || provider.name().isBlank()) {
          throw new IllegalArgumentException("name() is null or blank");
        }
        entries.add(new Entry(provider, provider.name(), provider.priority()));
      } catch (RuntimeException | Error e) {
        failures.add(blame + describe(e));
      }
    }
    entries.sort(Comparator.comparingInt(Entry::priority).reversed().thenComparing(Entry::name));
    return entries;
  }

  private static Optional<String> unavailableReason(GcasProvider provider) {
    try {
      return Objects.requireNonNull(provider.unavailableReason(), "unavailableReason() is null");
    } catch (RuntimeException | Error e) {
      return Optional.of(describe(e));
    }
  }

  private static String describe(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .limit(5)
        .map(Throwable::toString)
        .collect(Collectors.joining(", caused by "));
  }

  private static void sendProgress(GcasProvider provider) {
    Messages.send(
        Event.DECLARES,
        "Gcas",
        provider.newCell(0).progress().name(),
        "KeyedGcas",
        provider.newKeyedCell(0, 0).progress().name(),
        "PairGcas",
        provider.newPairCell(0, 0).progress().name(),
        "Universal",
        Universal.of(0, provider).progress().name());
  }

  private static String origin(Class<?> type) throws URISyntaxException {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    boolean isFile =
        source != null
            && source.getLocation() != null
            && source.getLocation().getProtocol().equals("file");
    return isFile ? Path.of(source.getLocation().toURI()).toString() : "";
  }
}
