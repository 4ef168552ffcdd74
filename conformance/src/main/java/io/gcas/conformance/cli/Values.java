package io.gcas.conformance.cli;

import static io.gcas.conformance.cli.CommandException.usage;

import io.gcas.conformance.bench.Plan;
import io.gcas.conformance.harness.Slowdown;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the values of options. A wrong one is refused with its cause and the remedy. */
final class Values {
  private Values() {}

  static int threads(String word) throws CommandException {
    return count(word, Plan.MOST_THREADS, "--threads needs numbers from 1 to %s, such as 1,4,16");
  }

  static int slowdown(String word) throws CommandException {
    return count(word, Slowdown.MOST, "--slowdown needs a whole number from 1 to %s");
  }

  private static int count(String word, int most, String complaint) throws CommandException {
    int count = word.strip().matches("[0-9]{1,9}") ? Integer.parseInt(word.strip()) : 0;
    if (count < 1 || count > most) {
      throw usage("%s, not '%s'", complaint.formatted(most), word);
    }
    return count;
  }

  static long seed(String word) throws CommandException {
    try {
      return Long.parseLong(word);
    } catch (NumberFormatException e) {
      throw usage("--seed needs a whole number, not '%s'", word);
    }
  }

  static <T> T choice(String noun, String word, T[] all, Function<T, String> name)
      throws CommandException {
    List<String> names = Stream.of(all).map(name).map(Values::plain).toList();
    if (!names.contains(plain(word))) {
      throw usage("no %s '%s'; the %ss are %s", noun, word, noun, String.join(" ", names));
    }
    return all[names.indexOf(plain(word))];
  }

  /** Normalizes a name, so that case is ignored and spaces, underscores and hyphens are alike. */
  static String plain(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replaceAll("[ _]", "-");
  }

  static Path providerPathEntry(String entry) throws CommandException {
    if (entry.contains("*") && !new File(entry).exists()) {
      throw usage(
          "--provider-path %s: the kit does not expand *; name the folder of the jars instead",
          entry);
    }
    Path path = reachable(path("--provider-path", entry));
    if (!Files.isReadable(path)) {
      throw usage("--provider-path %s: no such jar or folder can be read", entry);
    }
    return path.toAbsolutePath();
  }

  static Path path(String option, String text) throws CommandException {
    if (text.isEmpty()) {
      throw usage("%s has an empty path; write . for the current folder", option);
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw usage("%s %s is not a path: %s", option, text, e.getReason());
    }
  }

  /** Refuses a relative path if Java could not decode the working directory, and so would guess. */
  static Path reachable(Path path) throws CommandException {
    if (!path.isAbsolute() && System.getProperty("user.dir").contains("\uFFFD")) {
      throw usage(
          "the name of the working directory cannot be read in this locale; set LC_ALL=C.UTF-8");
    }
    return path;
  }
}
