package io.gcas.conformance.layers.jcstress;

import static org.openjdk.jcstress.infra.Status.NORMAL;
import static org.openjdk.jcstress.infra.Status.TIMEOUT_ERROR;

import io.gcas.conformance.fork.Fork;
import io.gcas.conformance.harness.Abort;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Status;
import io.gcas.conformance.harness.TestCase;
import io.gcas.conformance.model.Kind;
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
record Launcher(Class<?> test) implements TestCase.Body {
  private static final String RESULTS = "results.bin.gz";

  @Override
  public void run(Context context) throws Exception {
    InProcess.requireRunnable(test);
    Collection<TestResult> forks = launch(context.kind());
    if (forks.stream().anyMatch(fork -> fork.status() == TIMEOUT_ERROR)) {
      forks = launch(context.kind()); // A suspension looks like a hang; a real hang recurs.
    }
    forks.forEach(fork -> InProcess.grade(test, fork));
    if (forks.isEmpty() || forks.stream().anyMatch(TestResult::isEmpty)) {
      throw new Abort(
          Status.DID_NOT_RUN, "jcstress's launcher left forks without samples; see the log");
    }
    context.note(
        "%,d samples in %d JVMs",
        forks.stream().mapToLong(TestResult::getTotalCount).sum(), forks.size());
  }

  private Collection<TestResult> launch(Kind kind) throws Exception {
    Path folder = Files.createTempDirectory("jcstress"); // The kit removes a fork's files.
    int status =
        Fork.sibling(
                List.of(Cells.flag(kind)),
                Launcher.class,
                test.getCanonicalName(),
                folder.toString())
            .inheritIO()
            .start()
            .waitFor();
    Collection<TestResult> forks = read(folder.resolve(RESULTS));
    if (status != 0
        && forks.stream().allMatch(fork -> fork.status() == NORMAL && fork.grading().isPassed)) {
      throw new Abort(Status.DID_NOT_RUN, "jcstress's launcher ended early; see the log");
    }
    return forks;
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
