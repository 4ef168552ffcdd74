package io.gcas.conformance.fork;

import io.gcas.api.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The providers that a fork finds.
 *
 * @param providers those that loaded, available or not, highest priority first
 * @param loadFailures one line for each that did not load, and so has no name
 */
public record Discovery(List<ProviderInfo> providers, List<String> loadFailures) {

  /** The time allowed for loading the providers, since a constructor may hang. */
  private static final Duration TIME_LIMIT = Duration.ofSeconds(30);

  /** Lists the providers on the kit's class path and on {@code providerPath}. */
  public static Discovery run(List<Path> providerPath, List<String> jvmArgs)
      throws DiscoveryException, IOException, InterruptedException {
    return run(providerPath, jvmArgs, TIME_LIMIT);
  }

  /** Lists the providers, allowing {@code limit} to load them all and to probe each one. */
  public static Discovery run(List<Path> providerPath, List<String> jvmArgs, Duration limit)
      throws DiscoveryException, IOException, InterruptedException {
    Subject nobody = new Subject("", providerPath, jvmArgs);
    Map<String, ProviderInfo> byIndex = new LinkedHashMap<>();
    while (true) {
      List<List<String>> messages = new ArrayList<>();
      List<String> skip = List.of(Integer.toString(byIndex.size()));
      Fork.Exit exit = Fork.run(nobody, DiscoveryMain.class, skip, limit, messages::add);
      if (messages.size() < 2) {
        throw new DiscoveryException(!messages.isEmpty(), exit);
      }
      List<String> loaded = messages.get(1);
      List<List<String>> named = messages.subList(2, messages.size());
      named.forEach(fields -> byIndex.put(fields.get(0), DiscoveryMain.provider(fields)));
      if (named.isEmpty() || byIndex.size() >= Integer.parseInt(loaded.get(0))) {
        return new Discovery(List.copyOf(byIndex.values()), loaded.subList(1, loaded.size()));
      }
      // The last provider named took the fork down, so a new fork goes on with the next one.
    }
  }

  /** Returns what a provider declares for a kind of object, such as {@code PairGcas}. */
  public Optional<Progress> progress(String provider, String kind) {
    return providers.stream()
        .filter(info -> info.name().equals(provider))
        .findAny()
        .map(info -> info.progress().get(kind));
  }
}
