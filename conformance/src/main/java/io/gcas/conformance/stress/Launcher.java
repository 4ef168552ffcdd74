package io.gcas.conformance.stress;

import io.gcas.conformance.cell.CellKind;
import io.gcas.conformance.fork.Fork;
import io.gcas.conformance.spec.Verdict;
import io.gcas.conformance.trial.Context;
import io.gcas.conformance.trial.Skip;
import io.gcas.conformance.trial.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.openjdk.jcstress.JCStress;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.infra.collectors.DiskReadCollector;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.collectors.TestResult;

/**
 * Runs a test under jcstress's own launcher: a JVM for each way of giving the actors to the
 * interpreter, C1 and C2, with and without randomized compilation, and each way of pinning them.
 *
 * <p>The launcher exits with 0 when nothing ran, so the verdict comes from its result file alone.
 */
record Launcher(Class<?> test, CellKind kind) implements Trial.Body {
  private static final String RESULTS = "results.bin.gz";

  @Override
  public void run(Context context) throws Exception {
    Race.requireRunnable(test);
    Path folder =
        Files.createTempDirectory("jcstress"); // The kit removes a fork's temporary files.
    List<String> flags = List.of("-D" + Target.PROPERTY + "=" + kind.name());
    int status =
        Fork.sibling(flags, Launcher.class, test.getCanonicalName(), folder.toString())
            .inheritIO()
            .start()
            .waitFor();
    Collection<TestResult> forks = read(folder.resolve(RESULTS));
    forks.forEach(Race::grade);
    long samples = forks.stream().mapToLong(TestResult::getTotalCount).sum();
    if (status != 0 || forks.isEmpty() || forks.stream().anyMatch(TestResult::isEmpty)) {
      throw new Skip(
          Verdict.DID_NOT_RUN,
          "jcstress's launcher left forks of "
              + test.getSimpleName()
              + " without samples; see the log");
    }
    context.note("%,d samples in %d JVMs", samples, forks.size());
  }

  private static Collection<TestResult> read(Path file) throws IOException, ClassNotFoundException {
    InProcessCollector results = new InProcessCollector();
    if (Files.exists(file)) {
      DiskReadCollector reader = new DiskReadCollector(file.toString(), results);
      try {
        reader.dump();
      } finally {
        reader.close();
      }
    }
    return results.getTestResults();
  }

  /** Acts as jcstress's main class, but writes to a folder. Takes a test's name and that folder. */
  public static void main(String[] args) throws Exception {
    String only = "^" + Pattern.quote(args[0]) + "$";
    String[] line = {"-t", only, "-r", args[1], "-m", "quick", "-iters", "1", "-pth", "false"};
    Options options =
        new Options(line) {
          @Override
          public String getResultFile() {
            return Path.of(args[1], RESULTS).toString();
          }
        };
    if (options.parse()) {
      new JCStress(options).run();
    }
  }
}
