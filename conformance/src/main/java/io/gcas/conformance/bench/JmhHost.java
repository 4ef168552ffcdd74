package io.gcas.conformance.bench;

import static java.util.stream.Collectors.joining;

import io.gcas.conformance.bench.jmh.Window;
import io.gcas.conformance.fork.Messages;
import io.gcas.conformance.harness.Slowdown;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The main class of a benchmark's JVM. It runs JMH on one case after another with no further fork,
 * so that code which was compiled for one case is ready for the next.
 *
 * <p>JMH calls a profiler between iterations, while the benchmark's threads are idle. This class is
 * such a profiler, in order to collect each iteration and to stop when the state is steady.
 */
public final class JmhHost implements InternalProfiler {
  enum Event {
    /** A case ended. The fields say whether it was steady, and give each metric's value. */
    MEASURED,
    /** A case threw. The next field is the reason, and no further case is run. */
    FAILED
  }

  /** A pause that lets the compiler work. It outlasts Linux's 10 ms tick of processor time. */
  private static final long PAUSE_NANOS = 11_000_000;

  /** The most pauses after an iteration, since a provider's own thread may never go idle. */
  private static final int MOST_PAUSES = 20;

  /** The warm-up of the running case. It is static because JMH creates the profiler itself. */
  private static SteadyState steady;

  private Window window;
  private boolean isFirst = true;
  private long compiledMillis = compiledMillis();

  /** Thrown to end a benchmark before its last iteration, for which JMH has no other way. */
  private static final class Enough extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Returns the arguments for {@link #main}: the settings, and then one for each case. */
  static List<String> arguments(List<Case> cases, Settings settings) {
    List<String> arguments = new ArrayList<>();
    arguments.add(Integer.toString(settings.iterations()));
    arguments.add(Slowdown.stretch(settings.warmUp()).toString());
    for (Case each : cases) {
      List<Object> fields = new ArrayList<>();
      fields.add(each.benchmark());
      fields.add(each.threads());
      fields.add(settings.iterationMillis() * each.stretch());
      fields.add(each.scenario().metrics().stream().map(Metric::name).collect(joining(",")));
      fields.addAll(each.scenario().parameters());
      fields.add("timed=" + each.scenario().headline().isLatency());
      fields.add("contender=" + each.contender().method());
      each.contender().provider().ifPresent(name -> fields.add("provider=" + name));
      arguments.add(Messages.line(fields.toArray()));
    }
    return arguments;
  }

  public static void main(String[] args) throws RunnerException {
    for (String line : List.of(args).subList(2, args.length)) {
      List<String> fields = Messages.in(line).orElseThrow();
      System.out.println("# " + String.join(" ", fields));
      long deadline = System.nanoTime() + Duration.parse(args[1]).toNanos();
      steady = new SteadyState(Integer.parseInt(args[0]), deadline);
      try { // The first profiler that is added is the last to see an iteration.
        var endless = options(fields, Integer.MAX_VALUE, Long.parseLong(fields.get(2)));
        new Runner(endless.addProfiler(JmhHost.class).addProfiler(GCProfiler.class).build()).run();
      } catch (RunnerException ended) {
        if (!(rootCause(ended) instanceof Enough)) {
          ended.printStackTrace();
          Messages.send(Event.FAILED, rootCause(ended));
          return;
        }
      }
      // Run one last iteration, so that JMH drops its shared states before the next case.
      new Runner(options(fields, 1, 1).build()).run();
      Stream<Double> values =
          Stream.of(fields.get(3).split(",", -1))
              .map(metric -> Metric.valueOf(metric).of(steady.measured()));
      Messages.send(Stream.concat(Stream.of(Event.MEASURED, steady.isReached()), values).toArray());
    }
  }

  private static ChainedOptionsBuilder options(List<String> fields, int iterations, long millis) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("^" + Pattern.quote(fields.get(0)) + "$")
            .threads(Integer.parseInt(fields.get(1)))
            .measurementTime(TimeValue.milliseconds(millis))
            .measurementIterations(iterations)
            .warmupIterations(0)
            .forks(0)
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true);
    for (String parameter : fields.subList(4, fields.size())) {
      String[] nameAndValue = parameter.split("=", 2);
      options.param(nameAndValue[0], nameAndValue[1]);
    }
    return options;
  }

  /** Returns what a benchmark threw, which JMH attaches to its own exception as suppressed. */
  private static Throwable rootCause(Throwable thrown) {
    Throwable cause = thrown;
    while (cause.getCause() != null && cause.getClass().getName().startsWith("org.openjdk.jmh.")) {
      cause = cause.getCause();
    }
    return cause.getSuppressed().length > 0 ? cause.getSuppressed()[0] : cause;
  }

  @Override
  public String getDescription() {
    return "Measures until the compiler rests";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    window = Window.next();
  }

  @Override
  public List<Result<?>> afterIteration(
      BenchmarkParams benchmark, IterationParams parameters, IterationResult result) {
    if (isFirst) {
      isFirst = false;
      System.gc(); // The shared objects exist now. See Defaults.OLD_OBJECTS.
      compiledMillis = compiledMillis();
      return List.of();
    }
    Iteration iteration = Iteration.of(result, window);
    // Let the compiler finish. Busy threads starve it, and its time is reported only at the end.
    for (int i = 0; i < MOST_PAUSES && worksThroughAPause(); i++) {}
    long compiled = compiledMillis() - compiledMillis;
    compiledMillis += compiled;
    System.out.println(iteration.callsPerMicrosecond() + " ops/us, " + compiled + " ms compiling");
    if (steady.add(iteration, compiled, System.nanoTime())) {
      throw new Enough();
    }
    return List.of();
  }

  private static boolean worksThroughAPause() {
    long before = Window.processorTime();
    LockSupport.parkNanos(PAUSE_NANOS);
    return Window.processorTime() - before > PAUSE_NANOS / 10; // A fine clock never stands still.
  }

  private static long compiledMillis() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    boolean isKnown = compiler != null && compiler.isCompilationTimeMonitoringSupported();
    return isKnown ? compiler.getTotalCompilationTime() : 0;
  }
}
