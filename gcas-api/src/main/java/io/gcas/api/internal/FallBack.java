package io.gcas.api.internal;

import io.gcas.api.internal.ProviderCatalog.Entry;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Warns, once for each provider, that it may be the default only because another has failed. */
final class FallBack {
  private static final Set<String> WARNED = ConcurrentHashMap.newKeySet();

  private FallBack() {}

  @SuppressWarnings("ReferenceEquality") // A record's equals takes milliseconds to link.
  static void warnIfAny(Entry chosen, ProviderCatalog catalog) {
    boolean isBest = catalog.entries().get(0) == chosen && catalog.failures().isEmpty();
    if (isBest || WARNED.contains(chosen.name())) {
      return;
    }
    StringBuilder causes = new StringBuilder();
    for (Entry better : catalog.entries()) {
      if (better.priority() > chosen.priority()) {
        causes.append("\n  " + better + ", unavailable: " + better.unavailableReason().orElse(""));
      }
    }
    for (Throwable failure : catalog.failures()) {
      causes.append("\n  failed to load: ").append(ProviderCatalog.describe(failure));
    }
    if (!causes.isEmpty() && WARNED.add(chosen.name())) {
      System.getLogger("io.gcas")
          .log(
              System.Logger.Level.WARNING,
              "The default GCAS provider is "
                  + chosen
                  + ", but a better one may have been meant:"
                  + causes
                  + "\nRemove that cause, or choose a provider with -Dgcas.provider=NAME.");
    }
  }
}
