package io.gcas.conformance.bench;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/**
 * Holds a JMH fork before each iteration until its {@link Lane} lets it through. It measures
 * nothing: a profiler is merely what JMH calls at that moment, while the fork's workers are idle.
 */
public final class Turnstile implements InternalProfiler {
  private final int port;

  /** Opened on first use, since JMH also constructs a profiler in its own JVM. */
  private Socket lane;

  private int iterations;

  public Turnstile(String port) {
    this.port = Integer.parseInt(port);
  }

  @Override
  public String getDescription() {
    return "Lets forks take turns";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    if (iterations++ == 1) {
      System.gc(); // The shared objects exist by now. This ages them even if nothing allocates.
    }
    try {
      if (lane == null) {
        lane = new Socket(InetAddress.getLoopbackAddress(), port);
      }
      lane.getOutputStream().write(0);
      if (lane.getInputStream().read() < 0) {
        throw new EOFException("the kit has gone");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public List<Result<?>> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    return List.of();
  }
}
