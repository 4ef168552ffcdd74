package io.gcas.conformance.fork;

import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import io.gcas.api.internal.ProviderCatalog;
import io.gcas.conformance.harness.LoadFailure;
import io.gcas.universal.Universal;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The forked half of {@link Discovery}. */
final class DiscoveryMain {
  enum Message {
    STARTED,
    LOADED,
    NAMED,
    UNAVAILABLE,
    DECLARES
  }

  private DiscoveryMain() {}

  /** Reports the providers. The argument is how many to skip, as earlier forks handled them. */
  public static void main(String[] args) throws URISyntaxException {
    Messages.send(Message.STARTED);
    // Unlike GcasProviders, the catalog lists those that are unavailable, and what failed to load.
    ProviderCatalog catalog = ProviderCatalog.of(DiscoveryMain.class.getClassLoader());
    List<ProviderCatalog.Entry> entries = catalog.entries();
    List<Object> loaded = new ArrayList<>(List.of(Message.LOADED, entries.size()));
    catalog.failures().forEach(failure -> loaded.add(ProviderCatalog.describe(failure)));
    Messages.send(loaded.toArray());

    for (var entry : entries.subList(Integer.parseInt(args[0]), entries.size())) {
      Class<?> type = entry.provider().getClass();
      Messages.send(Message.NAMED, entry.name(), entry.priority(), type.getName(), origin(type));
      Optional<String> reason = entry.unavailableReason();
      try {
        if (reason.isEmpty()) {
          sendProgress(GcasProviders.named(entry.name())); // The tests also get it by name.
        }
      } catch (NoClassDefFoundError e) {
        reason = Optional.of(LoadFailure.missingClass(e).orElseThrow(() -> e));
      }
      reason.ifPresent(why -> Messages.send(Message.UNAVAILABLE, why));
    }
  }

  private static void sendProgress(GcasProvider provider) {
    Messages.send(
        Message.DECLARES,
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
