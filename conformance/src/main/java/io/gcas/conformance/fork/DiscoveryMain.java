package io.gcas.conformance.fork;

import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import io.gcas.api.Progress;
import io.gcas.api.internal.ProviderCatalog;
import io.gcas.conformance.harness.LoadFailure;
import io.gcas.universal.Universal;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The forked half of {@link Discovery}. Its first message says that it has started. The second has
 * the number of providers, and what failed to load. Then each provider is sent twice: before it is
 * probed, in case that ends the JVM, and afterwards with its progress or why it is unavailable.
 */
final class DiscoveryMain {
  private DiscoveryMain() {}

  /** Reports the providers. The argument is how many to skip, as earlier forks handled them. */
  public static void main(String[] args) throws URISyntaxException {
    Messages.send("started");
    // Unlike GcasProviders, the catalog lists those that are unavailable, and what failed to load.
    ProviderCatalog catalog = ProviderCatalog.of(DiscoveryMain.class.getClassLoader());
    List<ProviderCatalog.Entry> entries = catalog.entries();
    send(List.of(entries.size()), catalog.failures().stream().map(ProviderCatalog::describe));

    for (int i = Integer.parseInt(args[0]); i < entries.size(); i++) {
      ProviderCatalog.Entry entry = entries.get(i);
      Class<?> type = entry.provider().getClass();
      List<Object> named = List.of(i, entry.name(), entry.priority(), type.getName(), origin(type));
      send(named, Stream.empty());
      Optional<String> reason = entry.unavailableReason();
      try { // The tests also get the provider by name.
        send(
            named,
            reason.isEmpty() ? progress(GcasProviders.named(entry.name())) : reason.stream());
      } catch (NoClassDefFoundError e) {
        send(named, Stream.of(LoadFailure.missingClass(e).orElseThrow(() -> e)));
      }
    }
  }

  /** Reads a provider that {@link #main} has sent. */
  static ProviderInfo provider(List<String> fields) {
    List<String> probed = fields.subList(5, fields.size());
    Optional<String> reason = probed.size() == 1 ? Optional.of(probed.get(0)) : Optional.empty();
    Map<String, Progress> progress = new LinkedHashMap<>();
    for (int i = 0; i < probed.size() && reason.isEmpty(); i++) {
      progress.put(ProviderInfo.KINDS.get(i), Progress.valueOf(probed.get(i)));
    }
    int priority = Integer.parseInt(fields.get(2));
    return new ProviderInfo(
        fields.get(1), priority, fields.get(3), fields.get(4), reason, progress);
  }

  private static void send(List<Object> start, Stream<String> rest) {
    Messages.send(Stream.concat(start.stream(), rest).toArray());
  }

  private static Stream<String> progress(GcasProvider provider) {
    return Stream.of(
            provider.newCell(0).progress(),
            provider.newKeyedCell(0, 0).progress(),
            provider.newPairCell(0, 0).progress(),
            Universal.of(0, provider).progress())
        .map(Progress::name);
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
