package io.gcas.conformance.cli;

import static java.util.stream.Collectors.joining;

import io.gcas.conformance.bench.Plan;
import io.gcas.conformance.check.CheckOptions;
import io.gcas.conformance.check.Layer;
import io.gcas.conformance.check.Scope;
import io.gcas.conformance.harness.Slowdown;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import joptsimple.OptionException;
import joptsimple.OptionParser;
import joptsimple.OptionSet;

/** The command line, parsed and validated. */
record Arguments(
    Job job,
    Optional<String> provider,
    List<Path> providerPath,
    List<String> jvmArgs,
    List<Integer> threads,
    List<String> scenarios,
    List<String> rivals,
    int slowdown,
    boolean verbose,
    CheckOptions options) {
  enum Job {
    EVERYTHING,
    LIST,
    CHECK,
    BENCH,
    DEMO,
    HELP
  }

  private static final List<String> WITH_VALUE =
      List.of(
          "provider",
          "provider-path",
          "jvm-arg",
          "threads",
          "scenario",
          "rival",
          "slowdown",
          "out",
          "rule",
          "layer",
          "kind",
          "seed");
  private static final List<String> SWITCHES = List.of("full", "fail-fast", "verbose", "help");
  private static final List<String> FOR_CHECK_ONLY =
      List.of("rule", "layer", "kind", "seed", "fail-fast");
  private static final List<String> FOR_BENCH_ONLY = List.of("threads", "scenario", "rival");

  static Arguments parse(String... args) throws CommandException {
    OptionSet given = options(args);
    Job job = job(given);
    for (String option : FOR_CHECK_ONLY) {
      if (given.has(option) && job != Job.CHECK && job != Job.EVERYTHING && job != Job.HELP) {
        throw CommandException.usage("--" + option + " applies only to check; leave it out");
      }
    }
    for (String option : FOR_BENCH_ONLY) {
      if (given.has(option) && job != Job.BENCH && job != Job.EVERYTHING && job != Job.HELP) {
        throw CommandException.usage("--" + option + " applies only to bench; leave it out");
      }
    }
    Path out = path("--out", single(given, "out").orElse("gcas-report"));
    return new Arguments(
        job,
        single(given, "provider"),
        providerPath(given),
        jvmArgs(given),
        threads(given),
        words(given, "scenario"),
        words(given, "rival"),
        slowdown(given),
        given.has("verbose"),
        new CheckOptions(
            given.has("full"), seed(given), scope(given), given.has("fail-fast"), out));
  }

  /** Returns the options that apply only to bench, as they could be typed again. */
  List<String> benchOptions() {
    List<String> words = new ArrayList<>();
    List<List<?>> lists = List.of(threads, scenarios, rivals);
    for (int i = 0; i < lists.size(); i++) {
      if (!lists.get(i).isEmpty()) {
        words.add("--" + FOR_BENCH_ONLY.get(i));
        words.add(lists.get(i).stream().map(String::valueOf).collect(joining(",")));
      }
    }
    return words;
  }

  private static OptionSet options(String[] args) throws CommandException {
    for (String name : SWITCHES) {
      if (Arrays.stream(args).anyMatch(arg -> arg.startsWith("--" + name + "="))) {
        throw CommandException.usage(
            "--" + name + " takes no value; give it alone or leave it out");
      }
    }
    OptionParser parser = new OptionParser(/* allowAbbreviations= */ false);
    WITH_VALUE.forEach(name -> parser.accepts(name).withRequiredArg());
    SWITCHES.forEach(parser::accepts);
    parser.allowsUnrecognizedOptions(); // They become plain words, which job() rejects by name.
    try {
      return parser.parse(args);
    } catch (OptionException e) {
      throw CommandException.usage("--" + e.options().get(0) + " needs a value; see --help");
    }
  }

  private static Job job(OptionSet given) throws CommandException {
    List<String> words = plainWords(given).filter(word -> !isFurtherJar(word, given)).toList();
    if (given.has("help") || words.contains("-h") || words.contains("help")) {
      return Job.HELP;
    }
    for (String word : words) {
      if (word.startsWith("-")) {
        throw CommandException.usage("unknown option " + word + "; see --help");
      }
    }
    return switch (String.join(" ", words)) {
      case "" -> Job.EVERYTHING;
      case "list" -> Job.LIST;
      case "check" -> Job.CHECK;
      case "bench" -> Job.BENCH;
      case "demo" -> Job.DEMO;
      default ->
          throw CommandException.usage(
              "unknown command '"
                  + String.join(" ", words)
                  + "'; use one of list, check, bench, demo");
    };
  }

  private static Stream<String> plainWords(OptionSet given) {
    return given.nonOptionArguments().stream().map(String::valueOf);
  }

  /** A shell expands a pattern after {@code --provider-path} into several words. */
  private static boolean isFurtherJar(String word, OptionSet given) {
    return given.has("provider-path") && word.endsWith(".jar") && !word.startsWith("-");
  }

  private static List<Path> providerPath(OptionSet given) throws CommandException {
    List<Path> paths = new ArrayList<>();
    List<String> lists = new ArrayList<>(values(given, "provider-path"));
    plainWords(given).filter(word -> isFurtherJar(word, given)).forEach(lists::add);
    for (String list : lists) {
      for (String entry : list.split(File.pathSeparator, -1)) {
        if (entry.contains("*") && !new File(entry).exists()) {
          throw CommandException.usage(
              "--provider-path "
                  + entry
                  + ": the kit does not expand *; name the folder of the jars instead");
        }
        Path path = reachable(path("--provider-path", entry));
        if (!Files.isReadable(path)) {
          throw CommandException.usage(
              "--provider-path " + entry + ": no such jar or folder can be read");
        }
        paths.add(path.toAbsolutePath());
      }
    }
    return paths;
  }

  private static List<String> jvmArgs(OptionSet given) throws CommandException {
    List<String> flags = values(given, "jvm-arg");
    for (String flag : flags) {
      if (!flag.startsWith("-") && !flag.startsWith("@")) {
        throw CommandException.usage(
            "--jvm-arg '" + flag + "' is not a flag; join a flag and its value with =");
      }
    }
    return flags;
  }

  /** Returns the thread counts given, or an empty list if the defaults apply. */
  private static List<Integer> threads(OptionSet given) throws CommandException {
    List<Integer> counts = new ArrayList<>();
    for (String word : words(given, "threads")) {
      counts.add(
          count(word, Plan.MOST_THREADS, "--threads needs numbers from 1 to %s, such as 1,4,16"));
    }
    return counts;
  }

  private static int slowdown(OptionSet given) throws CommandException {
    return count(
        single(given, "slowdown").orElse("1"),
        Slowdown.MOST,
        "--slowdown needs a whole number from 1 to %s");
  }

  private static int count(String word, int most, String complaint) throws CommandException {
    int count = word.strip().matches("[0-9]{1,9}") ? Integer.parseInt(word.strip()) : 0;
    if (count < 1 || count > most) {
      throw CommandException.usage(complaint.formatted(most) + ", not '" + word + "'");
    }
    return count;
  }

  private static Scope scope(OptionSet given) throws CommandException {
    Scope scope =
        new Scope(
            choices(given, "rule", Rule.values(), Rule::id),
            choices(given, "layer", Layer.values(), Layer::label),
            choices(given, "kind", Kind.values(), Kind::name));
    if (scope.layers().stream()
        .allMatch(layer -> scope.tests(layer, given.has("full")).isEmpty())) {
      throw CommandException.usage("no test fits this --rule, --layer and --kind; leave one out");
    }
    return scope;
  }

  private static <T> Set<T> choices(
      OptionSet given, String option, T[] all, Function<T, String> name) throws CommandException {
    List<String> names = Stream.of(all).map(name).map(Arguments::plain).toList();
    Set<T> chosen = new HashSet<>();
    for (String word : words(given, option)) {
      if (!names.contains(plain(word))) {
        throw CommandException.usage(
            "no %s '%s'; the %ss are %s".formatted(option, word, option, String.join(" ", names)));
      }
      chosen.add(all[names.indexOf(plain(word))]);
    }
    return chosen;
  }

  /** Normalizes a name, so that case is ignored and spaces, underscores and hyphens are alike. */
  static String plain(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replaceAll("[ _]", "-");
  }

  private static long seed(OptionSet given) throws CommandException {
    Optional<String> seed = single(given, "seed");
    try {
      return seed.map(Long::parseLong)
          .orElseGet(() -> ThreadLocalRandom.current().nextLong(1_000_000_000));
    } catch (NumberFormatException e) {
      throw CommandException.usage("--seed needs a whole number, not '" + seed.orElseThrow() + "'");
    }
  }

  /** Refuses a relative path if Java could not decode the working directory, and so would guess. */
  static Path reachable(Path path) throws CommandException {
    if (!path.isAbsolute() && System.getProperty("user.dir").contains("\uFFFD")) {
      throw CommandException.usage(
          "the name of the working directory cannot be read in this locale; set LC_ALL=C.UTF-8");
    }
    return path;
  }

  private static Path path(String option, String text) throws CommandException {
    if (text.isEmpty()) {
      throw CommandException.usage(option + " has an empty path; write . for the current folder");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw CommandException.usage(option + " " + text + " is not a path: " + e.getReason());
    }
  }

  private static Optional<String> single(OptionSet given, String option) throws CommandException {
    List<String> values = values(given, option);
    if (values.size() > 1) {
      throw CommandException.usage(
          "--" + option + " is given " + values.size() + " times; give it once");
    }
    return values.stream().findFirst();
  }

  /** Returns the items of an option that may be repeated, and may hold a list with commas. */
  private static List<String> words(OptionSet given, String option) {
    return values(given, option).stream().flatMap(list -> Stream.of(list.split(",", -1))).toList();
  }

  private static List<String> values(OptionSet given, String option) {
    return given.valuesOf(option).stream().map(String::valueOf).toList();
  }
}
