package io.gcas.conformance.speed;

import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.bench.Case;
import io.gcas.conformance.bench.JmhLauncher;
import io.gcas.conformance.bench.Metric;
import io.gcas.conformance.bench.Plan;
import io.gcas.conformance.bench.Ratio;
import io.gcas.conformance.bench.Score;
import io.gcas.conformance.bench.Settings;
import io.gcas.conformance.bench.Standard;
import io.gcas.conformance.bench.study.ArrivalsBenchmark;
import io.gcas.conformance.bench.study.Study;
import io.gcas.conformance.fork.Subject;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The program behind {@code .ci/speed}. It runs the same cases on two builds of the library, in
 * turns, and finds those that the new build has made slower.
 *
 * <p>From the third round on it drops each case that is fast enough. The time that remains goes to
 * the doubtful ones, which need many rounds for a narrow interval. A case is never found slow
 * before the last round, because among many early looks one would be a fluke.
 */
public final class Regression {
  /** The new build fails if its speed over the old one's is surely below this. */
  static final double FLOOR = 0.8;

  /** With a ratio above this, more rounds would hardly ever put a case surely below the floor. */
  private static final double UNSUSPICIOUS = 0.9;

  static final int LEAST_ROUNDS = 3;
  static final int MOST_ROUNDS = 15;

  /** Both builds get the same warm-up, so a shorter one than usual is fair. */
  private static final Settings SETTINGS =
      new Settings(1, 4, 25, Duration.ofSeconds(3), Duration.ofSeconds(60));

  /** One of the two builds. */
  interface Build {
    /** Measures cases in one JVM, as {@link JmhLauncher#run} does. */
    Optional<BenchResult.Failure> run(List<Case> cases, Consumer<Score> listener)
        throws IOException, InterruptedException;
  }

  private record Figure(Case subject, Metric metric, Ratio ratio) {}

  private final Build oldBuild;
  private final Build newBuild;
  private final PrintStream out;
  private final Map<Case, Score> oldScores = new HashMap<>();
  private final Map<Case, Score> newScores = new HashMap<>();
  private final List<Case> cases;
  private boolean newBuildFailed;

  Regression(Build oldBuild, Build newBuild, List<Case> cases, PrintStream out) {
    this.oldBuild = oldBuild;
    this.newBuild = newBuild;
    this.cases = new ArrayList<>(cases);
    this.out = out;
  }

  /**
   * Takes a folder for logs, the class folders of the old and the new build, the seconds that it
   * may take, and the names of scenarios if not all are wanted. The library must not be on this
   * JVM's own class path. Exits with 0 if nothing is slower, 1 if something is, and else 2.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.parseLong(args[3]));
    List<String> wanted = List.of(args).subList(4, args.length);
    List<Case> cases = cases();
    List<String> names = cases.stream().map(each -> each.scenario().name()).distinct().toList();
    if (!names.containsAll(wanted)) {
      System.err.println("speed: choose scenarios from " + String.join(" ", names));
      System.exit(2);
    }
    cases.removeIf(each -> !wanted.isEmpty() && !wanted.contains(each.scenario().name()));
    int status;
    try (JmhLauncher oldBuild = launcher(args[1], Path.of(args[0], "old"));
        JmhLauncher newBuild = launcher(args[2], Path.of(args[0], "new"))) {
      status = new Regression(oldBuild::run, newBuild::run, cases, System.out).run(deadline);
    } catch (IOException | RuntimeException e) {
      e.printStackTrace();
      status = 2;
    }
    System.exit(status);
  }

  /** Returns the library's standard cases and those of the study, on the usual provider. */
  static List<Case> cases() {
    List<String> provider = List.of("varhandle");
    List<Integer> threads = Plan.threadsFor(Runtime.getRuntime().availableProcessors());
    return Stream.concat(
            Standard.cases(provider, threads).stream(), Study.cases("varhandle", threads).stream())
        .filter(each -> each.contender().provider().isPresent())
        .distinct()
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static JmhLauncher launcher(String classes, Path out) throws IOException {
    Subject subject = new Subject("varhandle", List.of(Path.of(classes)), List.of());
    return new JmhLauncher(subject, SETTINGS, out);
  }

  /** Starts no JVM after the deadline, which is by {@link System#nanoTime}. Returns the status. */
  int run(long deadline) throws IOException, InterruptedException {
    List<Case> doubtful = new ArrayList<>(cases);
    for (int round = 1; round <= MOST_ROUNDS && !doubtful.isEmpty(); round++) {
      long seconds = TimeUnit.NANOSECONDS.toSeconds(deadline - System.nanoTime());
      if (seconds <= 0) {
        break;
      }
      out.printf("Round %s: %s cases, and at most %s s left%n", round, doubtful.size(), seconds);
      for (List<Case> jvm : JmhLauncher.byJvm(doubtful)) {
        if (deadline - System.nanoTime() > 0) {
          measure(jvm, round);
        }
      }
      doubtful.retainAll(cases);
      doubtful.removeIf(
          each -> rounds(each) >= LEAST_ROUNDS && figures(each).allMatch(Regression::isFastEnough));
    }
    return report();
  }

  private static boolean isFastEnough(Figure figure) {
    return figure.ratio().low() >= FLOOR || figure.ratio().value() >= UNSUSPICIOUS;
  }

  /** Adds a value for both builds or for neither. Every other round the new build goes first. */
  private void measure(List<Case> jvm, int round) throws IOException, InterruptedException {
    Map<Case, Score> olds = new HashMap<>();
    Map<Case, Score> news = new HashMap<>();
    for (boolean isNew : List.of(round % 2 == 0, round % 2 != 0)) {
      Map<Case, Score> scores = isNew ? news : olds;
      (isNew ? newBuild : oldBuild)
          .run(jvm, score -> scores.put(score.subject(), score))
          .ifPresent(failure -> leaveOut(failure, isNew));
    }
    for (Case each : jvm) {
      if (olds.containsKey(each) && news.containsKey(each)) {
        oldScores.merge(each, olds.get(each), Score::followedBy);
        newScores.merge(each, news.get(each), Score::followedBy);
      }
    }
  }

  /** An old build may lack a method that a case uses, which is no fault of the new one. */
  private void leaveOut(BenchResult.Failure failure, boolean isNew) {
    cases.remove(failure.subject());
    newBuildFailed |= isNew;
    out.printf(
        "Left out, as the %s build cannot run it: %s: %s%n",
        isNew ? "new" : "old", failure.subject().describe(), failure.reason());
  }

  private int report() {
    if (cases.isEmpty() || cases.stream().anyMatch(each -> rounds(each) < LEAST_ROUNDS)) {
      out.println("No answer: too little could be measured in the time. Name fewer scenarios.");
      return 2;
    }
    List<Figure> figures =
        cases.stream()
            .flatMap(this::figures)
            .sorted(Comparator.comparingDouble(each -> each.ratio().value()))
            .toList();
    out.printf("%nThe new build's speed over the old one's, worst first%n");
    out.println("ratio  95% interval     JVMs        old        new  measure   processors  case");
    figures.forEach(this::print);
    long slower = figures.stream().filter(each -> each.ratio().high() < FLOOR).count();
    long doubtful = figures.stream().filter(each -> each.ratio().low() < FLOOR).count() - slower;
    out.printf(
        "%nOf %s figures, %s are surely below %s (!), and %s may be (?).%n",
        figures.size(), slower, FLOOR, doubtful);
    return slower > 0 ? 1 : newBuildFailed ? 2 : 0;
  }

  private void print(Figure figure) {
    Case each = figure.subject();
    Ratio ratio = figure.ratio();
    Score before = oldScores.get(each);
    Score after = newScores.get(each);
    out.printf(
        Locale.ROOT,
        "%5.2f  %5.2f to %-5.2f %s %4d %10.3g %10.3g  %-8s  %-10s  %s%s%n",
        ratio.value(),
        ratio.low(),
        ratio.high(),
        ratio.high() < FLOOR ? "!" : ratio.low() < FLOOR ? "?" : " ",
        rounds(each),
        before.estimate(figure.metric()).mean(),
        after.estimate(figure.metric()).mean(),
        figure.metric().heading(),
        each.scenario().metrics().contains(Metric.PROCESSORS)
            ? processors(before) + " to " + processors(after)
            : "",
        each.describe(),
        before.isSteady() && after.isSteady() ? "" : " (the compiler did not always rest)");
  }

  private static String processors(Score score) {
    return String.format(Locale.ROOT, "%.1f", score.estimate(Metric.PROCESSORS).mean());
  }

  private int rounds(Case each) {
    return newScores.containsKey(each) ? newScores.get(each).forks().size() : 0;
  }

  /** A case is judged by its first metric. Open arrivals are judged by the median too. */
  private Stream<Figure> figures(Case each) {
    boolean isOpen = each.scenario().benchmark() == ArrivalsBenchmark.class;
    return each.scenario().metrics().stream()
        .limit(isOpen ? 2 : 1)
        .map(
            metric ->
                new Figure(
                    each, metric, newScores.get(each).speedOver(oldScores.get(each), metric)));
  }
}
