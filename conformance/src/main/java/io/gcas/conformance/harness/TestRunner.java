package io.gcas.conformance.harness;

import static java.util.stream.Collectors.joining;

import io.gcas.api.GcasProvider;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Stacks;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs tests of one provider in this JVM, each on a thread of its own and with a time limit. */
public final class TestRunner {
  /** The most threads whose stacks are shown in the report of a hang. */
  private static final int SHOWN_THREADS = 8;

  private final Supplier<GcasProvider> provider;
  private final Set<Kind> kinds;
  private final long seed;
  private final boolean isFull;
  private final Duration timeLimit;
  private volatile boolean isOver;

  public TestRunner(
      Supplier<GcasProvider> provider,
      Set<Kind> kinds,
      long seed,
      boolean isFull,
      Duration timeLimit) {
    this.provider = provider;
    this.kinds = kinds;
    this.seed = seed;
    this.isFull = isFull;
    this.timeLimit = timeLimit;
  }

  /** Runs a test. If it fails, {@code cause} receives what it threw. */
  public Outcome run(TestCase test, Consumer<Throwable> cause) throws InterruptedException {
    if (isOver) {
      return Outcome.SKIPPED_AFTER_FAILURE;
    }
    AtomicReference<Outcome> outcome = new AtomicReference<>();
    Set<Thread> bystanders = Thread.getAllStackTraces().keySet();
    Duration limit = timeLimit.multipliedBy(test.jvm().timeFactor());
    Deadline deadline = Deadline.limit(limit);
    Worker worker = Worker.run("trial", () -> outcome.set(runHere(test, cause)));
    Outcome result = worker.endsBy(deadline) ? outcome.get() : hung(limit, bystanders);
    isOver = test.endsTheCheck(result.status());
    return result;
  }

  private Outcome runHere(TestCase test, Consumer<Throwable> cause) {
    try {
      List<Kind> chosen = test.kinds().stream().filter(kinds::contains).toList();
      Context context = new Context(provider.get(), chosen, seed, isFull);
      test.body().run(context);
      return context.passed();
    } catch (Abort abort) {
      return abort.outcome();
    } catch (Throwable thrown) {
      cause.accept(thrown);
      return LoadFailure.missingClass(thrown)
          .map(remedy -> new Outcome(Status.DID_NOT_RUN, remedy))
          .orElseGet(() -> new Outcome(Status.FAILED, Stacks.describe(thrown)));
    }
  }

  private static Outcome hung(Duration limit, Set<Thread> bystanders) {
    String stacks =
        Thread.getAllStackTraces().entrySet().stream()
            .filter(thread -> !bystanders.contains(thread.getKey()))
            .limit(SHOWN_THREADS)
            .map(thread -> "\nthread " + thread.getKey().getName() + Stacks.top(thread.getValue()))
            .collect(joining());
    return new Outcome(
        Status.HUNG, "no result in " + Slowdown.stretch(limit).toSeconds() + " s" + stacks);
  }
}
