package io.gcas.conformance.fork;

import io.gcas.api.Progress;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A provider that loaded.
 *
 * @param origin the jar or folder that its class came from, or an empty string if that is unknown
 * @param unavailableReason why it cannot work on this machine, if it says so
 * @param progress what it declares for each of {@link #KINDS}; empty if it is unavailable, or if it
 *     threw, hung or crashed when asked, which a check then reports
 */
public record ProviderInfo(
    String name,
    int priority,
    String className,
    String origin,
    Optional<String> unavailableReason,
    Map<String, Progress> progress) {
  public static final List<String> KINDS = List.of("Gcas", "KeyedGcas", "PairGcas", "Universal");
}
