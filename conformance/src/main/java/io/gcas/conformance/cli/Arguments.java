package io.gcas.conformance.cli;

import static io.gcas.conformance.cli.CommandException.usage;
import static io.gcas.conformance.cli.Values.choice;

import io.gcas.conformance.check.CheckOptions;
import io.gcas.conformance.check.Layer;
import io.gcas.conformance.check.Scope;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;

/** The command line, parsed and validated. {@code help.properties} describes each option. */
@Command(resourceBundle = "io.gcas.conformance.cli.help", sortOptions = false, usageHelpWidth = 90)
final class Arguments {
  enum Job {
    EVERYTHING,
    LIST,
    CHECK,
    BENCH,
    DEMO,
    HELP
  }

  /** What parts the items of a list. A comma at the end stays in its item, and so is refused. */
  private static final String COMMA = ",(?!$)";

  private static final List<String> FOR_BENCH_ONLY = List.of("--threads", "--scenario", "--rival");
  private static final List<String> FOR_CHECK_ONLY =
      List.of("--rule", "--layer", "--kind", "--seed", "--fail-fast");

  @Option(names = "--provider", paramLabel = "NAME")
  Optional<String> provider = Optional.empty();

  @Option(names = "--provider-path", paramLabel = "PATH")
  private List<String> pathLists = new ArrayList<>();

  @Option(names = "--jvm-arg", paramLabel = "FLAG")
  List<String> jvmArgs = new ArrayList<>();

  @Option(names = "--full")
  private boolean full;

  @Option(names = "--threads", paramLabel = "LIST", split = COMMA, hideParamSyntax = true)
  List<Integer> threads = new ArrayList<>();

  @Option(names = "--scenario", paramLabel = "LIST", split = COMMA, hideParamSyntax = true)
  List<String> scenarios = new ArrayList<>();

  @Option(names = "--rival", paramLabel = "LIST", split = COMMA, hideParamSyntax = true)
  List<String> rivals = new ArrayList<>();

  @Option(names = "--slowdown", paramLabel = "FACTOR")
  int slowdown = 1;

  @Option(names = "--out", paramLabel = "DIR")
  private Path out = Path.of("gcas-report");

  @Option(names = "--rule", paramLabel = "NUMBER", split = COMMA, hideParamSyntax = true)
  private Set<Rule> rules = new HashSet<>();

  @Option(names = "--layer", paramLabel = "LIST", split = COMMA, hideParamSyntax = true)
  private Set<Layer> layers = new HashSet<>();

  @Option(names = "--kind", paramLabel = "LIST", split = COMMA, hideParamSyntax = true)
  private Set<Kind> kinds = new HashSet<>();

  @Option(names = "--seed", paramLabel = "NUMBER")
  private long seed = ThreadLocalRandom.current().nextLong(1_000_000_000);

  @Option(names = "--fail-fast")
  private boolean failFast;

  @Option(names = "--verbose")
  boolean verbose;

  @Option(names = "--help")
  private boolean help;

  @Unmatched private List<String> words = new ArrayList<>();
  @Spec private CommandSpec spec;

  Job job;
  final List<Path> providerPath = new ArrayList<>();

  static Arguments parse(String... args) throws CommandException {
    Arguments arguments = new Arguments();
    for (String arg : args) {
      if (arg.matches("--(full|fail-fast|verbose|help)=.*")) {
        throw usage("%s takes no value; give it alone or leave it out", arg.split("=", 2)[0]);
      }
    }
    try {
      new CommandLine(arguments)
          .setExpandAtFiles(false) // The value of --jvm-arg may be an @file for the JVM to read.
          .setOverwrittenOptionsAllowed(true) // A switch may repeat, and validate refuses the rest.
          .setAllowOptionsAsOptionParameters(true)
          .registerConverter(Integer.class, Values::threads)
          .registerConverter(int.class, Values::slowdown)
          .registerConverter(long.class, Values::seed)
          .registerConverter(Path.class, word -> Values.path("--out", word))
          .registerConverter(Rule.class, word -> choice("rule", word, Rule.values(), Rule::id))
          .registerConverter(
              Layer.class, word -> choice("layer", word, Layer.values(), Layer::label))
          .registerConverter(Kind.class, word -> choice("kind", word, Kind.values(), Kind::name))
          .parseArgs(args);
    } catch (ParameterException e) {
      throw refusal(e);
    }
    arguments.readProviderPath();
    arguments.job = arguments.readJob();
    arguments.validate();
    return arguments;
  }

  CheckOptions options() {
    return new CheckOptions(full, seed, new Scope(rules, layers, kinds), failFast, out);
  }

  /** Returns the options that apply only to bench, as they could be typed again. */
  List<String> benchOptions() {
    return FOR_BENCH_ONLY.stream()
        .filter(option -> !given(option).isEmpty())
        .flatMap(option -> Stream.of(option, String.join(",", given(option))))
        .toList();
  }

  String helpText() {
    return spec.commandLine().setSeparator(" ").getUsageMessage(Ansi.OFF);
  }

  private List<String> given(String option) {
    return spec.findOption(option).stringValues();
  }

  /** Puts picocli's complaint into words that give the remedy. */
  private static CommandException refusal(ParameterException e) {
    if (e.getCause() instanceof CommandException ours) {
      return ours;
    } else if (e instanceof MissingParameterException missing
        && missing.getMissing().get(0) instanceof OptionSpec option) {
      return usage("%s needs a value; see --help", option.longestName());
    }
    return usage("%s; see --help", e.getMessage());
  }

  private void readProviderPath() throws CommandException {
    // A shell expands a pattern after --provider-path into several words.
    for (String word : List.copyOf(words)) {
      if (!pathLists.isEmpty() && word.endsWith(".jar") && !word.startsWith("-")) {
        pathLists.add(word);
        words.remove(word);
      }
    }
    for (String list : pathLists) {
      for (String entry : list.split(File.pathSeparator, -1)) {
        providerPath.add(Values.providerPathEntry(entry));
      }
    }
  }

  private Job readJob() throws CommandException {
    if (help || words.contains("-h") || words.contains("help")) {
      return Job.HELP;
    }
    for (String word : words) {
      if (word.startsWith("-")) {
        throw usage("unknown option %s; see --help", word);
      }
    }
    String command = String.join(" ", words);
    return switch (command) {
      case "" -> Job.EVERYTHING;
      case "list", "check", "bench", "demo" -> Job.valueOf(command.toUpperCase(Locale.ROOT));
      default -> throw usage("unknown command '%s'; use one of list, check, bench, demo", command);
    };
  }

  private void validate() throws CommandException {
    allowOnlyFor(Job.CHECK, FOR_CHECK_ONLY);
    allowOnlyFor(Job.BENCH, FOR_BENCH_ONLY);
    for (String option : List.of("--provider", "--slowdown", "--out", "--seed")) {
      if (given(option).size() > 1) {
        throw usage("%s is given %s times; give it once", option, given(option).size());
      }
    }
    for (String flag : jvmArgs) {
      if (!flag.startsWith("-") && !flag.startsWith("@")) {
        throw usage("--jvm-arg '%s' is not a flag; join a flag and its value with =", flag);
      }
    }
    Scope scope = options().scope();
    if (scope.layers().stream().allMatch(layer -> scope.tests(layer, full).isEmpty())) {
      throw usage("no test fits this --rule, --layer and --kind; leave one out");
    }
  }

  private void allowOnlyFor(Job owner, List<String> options) throws CommandException {
    for (String option : options) {
      if (!given(option).isEmpty() && !Set.of(owner, Job.EVERYTHING, Job.HELP).contains(job)) {
        throw usage("%s applies only to %s; leave it out", option, Values.plain(owner.name()));
      }
    }
  }
}
