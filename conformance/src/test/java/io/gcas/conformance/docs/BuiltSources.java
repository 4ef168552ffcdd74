package io.gcas.conformance.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The Java files that {@code mvn verify} compiles and runs, as far as names can tell: the product,
 * the tests that are not disabled, and each test class or project under src/it that those mention,
 * directly or through others.
 */
final class BuiltSources {
  private static final Pattern WORD = Pattern.compile("[\\w-]+");
  private static final Pattern DISABLED = Pattern.compile("(?m)^ *@Disabled\\b");

  private final Path root;
  private final Set<Path> run = new HashSet<>();

  BuiltSources(Path root) throws IOException {
    this.root = root;
    List<Path> sources = sources();
    sources.stream().filter(file -> sourceSet(file).equals("main")).forEach(run::add);
    Deque<Path> reached = new ArrayDeque<>(sources.stream().filter(this::isTest).toList());
    while (!reached.isEmpty()) {
      Path file = reached.remove();
      String text = Files.readString(file);
      if (!DISABLED.matcher(text).find() && run.add(file)) {
        List<String> words = WORD.matcher(text).results().map(MatchResult::group).toList();
        Set<String> mentioned = new HashSet<>(words);
        sources.stream().filter(other -> mentioned.contains(name(other))).forEach(reached::add);
      }
    }
  }

  boolean isRun(Path file) {
    return run.contains(file);
  }

  private List<Path> sources() throws IOException {
    List<Path> sources = new ArrayList<>();
    try (Stream<Path> modules = Files.list(root)) {
      for (Path src :
          modules.map(each -> each.resolve("src")).filter(Files::isDirectory).toList()) {
        try (Stream<Path> files = Files.walk(src)) {
          files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
        }
      }
    }
    return sources;
  }

  private boolean isTest(Path file) {
    return sourceSet(file).equals("test") && name(file).matches(".*(Test|IT)");
  }

  /** Returns the SET of MODULE/src/SET/PROJECT/.... */
  private String sourceSet(Path file) {
    return root.relativize(file).getName(2).toString();
  }

  /** Returns the word by which a test would refer to the file. */
  private String name(Path file) {
    return sourceSet(file).equals("it")
        ? root.relativize(file).getName(3).toString()
        : file.getFileName().toString().replace(".java", "");
  }
}
