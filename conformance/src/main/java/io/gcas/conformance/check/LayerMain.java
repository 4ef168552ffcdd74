package io.gcas.conformance.check;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.gcas.api.GcasProvider;
import io.gcas.conformance.fork.Messages;
import io.gcas.conformance.fork.ProviderUnderTest;
import io.gcas.conformance.harness.Abort;
import io.gcas.conformance.harness.Outcome;
import io.gcas.conformance.harness.Status;
import io.gcas.conformance.harness.TestCase;
import io.gcas.conformance.harness.TestRunner;
import io.gcas.conformance.model.Kind;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The forked half of a check: runs some tests of one layer in order, and reports each. */
final class LayerMain {
  /** The message that a test has started. When it ends, the message is its outcome. */
  static final String STARTED = "started";

  private LayerMain() {}

  static List<String> arguments(Layer layer, List<TestCase> tests, CheckOptions options) {
    String kinds = options.scope().kinds().stream().map(Kind::name).collect(joining(","));
    return Stream.concat(
            Stream.of(layer, options.seed(), options.full(), options.timeLimit(), kinds),
            tests.stream().map(TestCase::name))
        .map(String::valueOf)
        .toList();
  }

  /** Runs the tests that the arguments name; see {@link #arguments}. */
  public static void main(String[] args) throws InterruptedException {
    long seed = Long.parseLong(args[1]);
    boolean isFull = Boolean.parseBoolean(args[2]);
    Set<Kind> kinds = Stream.of(args[4].split(",", -1)).map(Kind::valueOf).collect(toSet());
    TestRunner runner =
        new TestRunner(LayerMain::provider, kinds, seed, isFull, Duration.parse(args[3]));
    for (TestCase test : Layer.valueOf(args[0]).tests(isFull)) {
      if (List.of(args).contains(test.name())) {
        Messages.send(STARTED);
        Outcome outcome = runner.run(test, Throwable::printStackTrace);
        Messages.send(
            Stream.concat(Stream.of(outcome.status(), outcome.detail()), outcome.limits().stream())
                .toArray());
      }
    }
  }

  /** Reads an outcome that {@link #main} has sent. */
  static Outcome outcome(List<String> fields) {
    return new Outcome(
        Status.valueOf(fields.get(0)), fields.get(1), fields.subList(2, fields.size()));
  }

  private static GcasProvider provider() {
    try {
      return ProviderUnderTest.get();
    } catch (IllegalStateException absent) {
      throw new Abort(Status.DID_NOT_RUN, absent.getMessage());
    }
  }
}
