package io.gcas.conformance.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gcas.conformance.fork.Messages;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.CompilerHints;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * The JVM from which JMH forks, so that those forks inherit the provider path and the user's flags.
 *
 * <p>It runs one heat. Every trial has a fork of its own, all are alive together, and they take
 * turns by the iteration, forwards and then backwards. So the i-th iterations of any two trials are
 * a fraction of a second apart, and meet the same machine.
 */
final class JmhHost {
  enum Event {
    /** Followed by the index of the trial that later events are about. */
    TURN,
    /** Followed by an encoded {@link Iteration}. */
    MEASURED,
    /** Followed by the reason. Nothing else is run. */
    FAILED
  }

  private static final int SETTINGS = 4;

  private JmhHost() {}

  /** Returns the arguments for {@link #main}. */
  static List<String> arguments(Heat heat, Effort effort, long workTokens) {
    // JMH adds up the rates of the threads, which is right only if each gets several time slices.
    int crowding = heat.threads() / Runtime.getRuntime().availableProcessors();
    int stretch =
        heat.threads() > Runtime.getRuntime().availableProcessors() ? Math.max(2, crowding / 2) : 1;
    int fewer = Math.max(1, stretch / 2);
    int warmups = Math.max(1, effort.warmups() * heat.scenario().warmupFactor() / fewer);
    int iterations = Math.max(3, effort.iterations() / fewer);
    int millis = effort.iterationMillis() * stretch;
    return Stream.concat(
            Stream.of(warmups, iterations, millis, workTokens),
            heat.trials().stream().map(JmhHost::encode))
        .map(String::valueOf)
        .toList();
  }

  public static void main(String[] args) throws InterruptedException {
    try {
      run(args);
    } catch (ExecutionException e) {
      Messages.send(Event.FAILED, rootCause(e.getCause()));
    } catch (IOException e) {
      Messages.send(Event.FAILED, e);
    } finally {
      ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly);
    }
  }

  private static void run(String[] args)
      throws IOException, InterruptedException, ExecutionException {
    CompilerHints.addCompilerHints(new ArrayList<>()); // JMH sets them up lazily, with no lock.
    List<Lane> lanes = new ArrayList<>();
    for (int i = SETTINGS; i < args.length; i++) {
      lanes.add(new Lane(decode(args[i]), settings(args)));
    }
    for (int i = 0; i < lanes.size(); i++) {
      turn(lanes, i).awaitStart();
    }
    int rounds = Integer.parseInt(args[0]) + Integer.parseInt(args[1]);
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < lanes.size(); i++) {
        turn(lanes, round % 2 == 0 ? i : lanes.size() - 1 - i).iterate();
      }
    }
    for (int i = 0; i < lanes.size(); i++) {
      for (Iteration iteration : turn(lanes, i).iterations()) {
        Messages.send(
            Stream.concat(Stream.of(Event.MEASURED), iteration.encode().stream()).toArray());
      }
    }
  }

  private static Lane turn(List<Lane> lanes, int index) {
    Messages.send(Event.TURN, index);
    return lanes.get(index);
  }

  private static ChainedOptionsBuilder settings(String[] args) {
    TimeValue length = TimeValue.milliseconds(Long.parseLong(args[2]));
    return new OptionsBuilder()
        .warmupIterations(Integer.parseInt(args[0]))
        .warmupTime(length)
        .measurementIterations(Integer.parseInt(args[1]))
        .measurementTime(length)
        .param("tokens", args[3])
        .jvmArgsPrepend(ForkFlags.forThisJvm().toArray(String[]::new))
        .forks(1)
        .shouldFailOnError(true);
  }

  /** JMH reports what a benchmark threw as a suppressed exception of its own. */
  private static Throwable rootCause(Throwable thrown) {
    Throwable cause = thrown;
    while (cause.getCause() != null && cause.getClass().getName().startsWith("org.openjdk.jmh.")) {
      cause = cause.getCause();
    }
    return cause.getSuppressed().length > 0 ? cause.getSuppressed()[0] : cause;
  }

  private static String encode(Trial trial) {
    Contender contender = trial.contender();
    return trial.scenario()
        + ":"
        + contender.method()
        + ":"
        + trial.threads()
        + contender.provider().map(name -> ":" + URLEncoder.encode(name, UTF_8)).orElse("");
  }

  private static Trial decode(String encoded) {
    String[] fields = encoded.split(":", -1);
    Optional<String> provider =
        Arrays.stream(fields).skip(3).findAny().map(name -> URLDecoder.decode(name, UTF_8));
    return new Trial(
        Scenario.valueOf(fields[0]),
        new Contender(fields[1], fields[1], provider),
        Integer.parseInt(fields[2]));
  }
}
