package io.gcas.conformance.cli;

import static io.gcas.conformance.cli.CommandException.usage;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.gcas.conformance.fork.Discovery;
import io.gcas.conformance.fork.DiscoveryException;
import io.gcas.conformance.fork.ProviderInfo;
import io.gcas.conformance.fork.ProviderPath;
import io.gcas.conformance.harness.LoadFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * The providers that a command line asks for.
 *
 * <p>A built-in provider that cannot work here is merely listed as such. One that the user named or
 * supplied is {@code missing}, and the run cannot succeed.
 *
 * @param toCheck the named provider, else those of the provider path, else all
 * @param toCompare the named provider, else all, with those of the provider path first
 * @param supplied the providers of the provider path
 */
record Selection(
    Discovery found,
    List<String> toCheck,
    List<String> toCompare,
    Set<String> supplied,
    List<String> missing) {
  static Selection of(Arguments arguments)
      throws CommandException, IOException, InterruptedException {
    requireJars(arguments.providerPath);
    Discovery found = discover(arguments.providerPath, arguments);
    List<String> missing = new ArrayList<>();
    if (!arguments.providerPath.isEmpty() && !found.loadFailures().isEmpty()) {
      missing.addAll(found.loadFailures());
      missing.removeAll(discover(List.of(), arguments).loadFailures());
    }

    List<ProviderInfo> asked = supplied(found, arguments.providerPath);
    Set<String> supplied = asked.stream().map(ProviderInfo::name).collect(toSet());
    if (asked.isEmpty() && missing.isEmpty() && !arguments.providerPath.isEmpty()) {
      throw usage(
          "no provider in %s; name one in META-INF/services/io.gcas.api.GcasProvider or in module-info",
          arguments.providerPath.stream().map(Path::toString).collect(joining(", ")));
    }
    if (arguments.provider.isPresent()) {
      asked = List.of(named(arguments.provider.get(), found, missing));
      missing.clear();
    }
    missing.replaceAll(LoadFailure::explain);
    for (ProviderInfo provider : asked) {
      provider.unavailableReason().ifPresent(why -> missing.add(provider.name() + ": " + why));
    }

    boolean askedForAll = arguments.provider.isEmpty() && arguments.providerPath.isEmpty();
    List<String> toCheck = usableNames(askedForAll ? found.providers() : asked, found);
    Set<String> toCompare = new LinkedHashSet<>(toCheck);
    if (arguments.provider.isEmpty() && !toCheck.isEmpty()) {
      toCompare.addAll(usableNames(found.providers(), found));
    }
    if (toCheck.isEmpty() && missing.isEmpty()) {
      missing.add("none is available here; add one with --provider-path");
    }
    return new Selection(found, toCheck, List.copyOf(toCompare), supplied, missing);
  }

  /** Returns the names of all the providers that can work here. */
  List<String> usable() {
    return available(found.providers());
  }

  /** The JVM would pass over a file that is no jar, and the provider would just seem absent. */
  private static void requireJars(List<Path> providerPath) throws CommandException, IOException {
    for (Path entry : ProviderPath.expand(providerPath)) {
      if (Files.isRegularFile(entry)) {
        try {
          new ZipFile(entry.toFile()).close();
        } catch (ZipException e) {
          throw usage(
              "%s is not a jar, or is damaged (%s); build or copy it again", entry, e.getMessage());
        }
      }
    }
  }

  private static Discovery discover(List<Path> providerPath, Arguments arguments)
      throws CommandException, IOException, InterruptedException {
    try {
      return Discovery.run(providerPath, arguments.jvmArgs);
    } catch (DiscoveryException e) {
      String line = e.getMessage().lines().limit(4).map(String::strip).collect(joining(" "));
      throw new CommandException(
          e.jvmStarted() ? ExitStatus.DID_NOT_RUN : ExitStatus.WRONG_USAGE, line);
    }
  }

  /** Returns the providers whose class is in an entry of the path, or in a jar inside one. */
  private static List<ProviderInfo> supplied(Discovery found, List<Path> providerPath)
      throws IOException {
    List<Path> entries = ProviderPath.expand(providerPath);
    return found.providers().stream()
        .filter(provider -> entries.contains(Path.of(provider.origin())))
        .toList();
  }

  /** Finds a provider by name. One that failed to load is recognized by its package or path. */
  private static ProviderInfo named(String name, Discovery found, List<String> brokenOnPath)
      throws CommandException {
    for (ProviderInfo provider : found.providers()) {
      if (provider.name().equals(name)) {
        return provider;
      }
    }
    for (String failure : found.loadFailures()) {
      if (brokenOnPath.contains(failure) || failure.replace('/', '.').contains("." + name + ".")) {
        throw new CommandException(
            ExitStatus.DID_NOT_RUN,
            "no provider named '" + name + "' loaded. " + LoadFailure.explain(failure));
      }
    }
    String known = found.providers().stream().map(ProviderInfo::name).collect(joining(", "));
    throw usage(
        "no provider named '%s'; choose from %s, or add it with --provider-path", name, known);
  }

  private static List<String> usableNames(List<ProviderInfo> providers, Discovery found)
      throws CommandException {
    for (ProviderInfo provider : providers) {
      List<String> namesakes =
          found.providers().stream()
              .filter(other -> other.name().equals(provider.name()))
              .map(ProviderInfo::className)
              .toList();
      if (namesakes.size() > 1) {
        throw usage(
            "%s are both named '%s'; rename one", String.join(" and ", namesakes), provider.name());
      }
    }
    return available(providers);
  }

  private static List<String> available(List<ProviderInfo> providers) {
    return providers.stream()
        .filter(provider -> provider.unavailableReason().isEmpty())
        .map(ProviderInfo::name)
        .toList();
  }
}
