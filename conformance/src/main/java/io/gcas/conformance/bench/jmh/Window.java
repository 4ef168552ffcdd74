package io.gcas.conformance.bench.jmh;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import org.HdrHistogram.Histogram;

/**
 * The measured part of an iteration, and what the threads did in it. The first thread to see JMH
 * start measuring opens it, and the first to see JMH stop closes it.
 */
public final class Window {
  private static final OperatingSystemMXBean SYSTEM =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

  /** The significant digits of a latency. */
  private static final int DIGITS = 2;

  private static volatile Window current = new Window();

  private final AtomicReference<Clocks> opened = new AtomicReference<>();
  private final AtomicReference<Clocks> closed = new AtomicReference<>();
  private final Map<Integer, Long> counts = new TreeMap<>();
  private final Histogram latencies = new Histogram(DIGITS);

  private record Clocks(long nanos, long processorNanos) {
    static void readOnce(AtomicReference<Clocks> reading) {
      if (reading.get() == null) {
        reading.compareAndSet(null, new Clocks(System.nanoTime(), processorTime()));
      }
    }
  }

  private Window() {}

  /** Makes the window of the next iteration. Call it while the benchmark's threads are idle. */
  public static Window next() {
    current = new Window();
    return current;
  }

  /** Returns this JVM's processor time in nanoseconds. Linux counts it in ticks of 10 ms. */
  public static long processorTime() {
    return SYSTEM.getProcessCpuTime();
  }

  /**
   * Returns a histogram for any latency in nanoseconds, which never grows and so never allocates.
   * JMH's sampling mode is no substitute: when it thins out its samples it keeps the rare ones, and
   * so it overstates the tail.
   */
  public static Histogram newHistogram() {
    return new Histogram(Long.MAX_VALUE, DIGITS);
  }

  static Window current() {
    return current;
  }

  void open() {
    Clocks.readOnce(opened);
  }

  void close() {
    open();
    Clocks.readOnce(closed);
  }

  /** Records what a thread did. Its latencies are null unless it timed its calls. */
  synchronized void add(int thread, long count, Histogram itsLatencies) {
    counts.put(thread, count);
    if (itsLatencies != null) {
      latencies.add(itsLatencies);
    }
  }

  /** Returns the calls of each observed thread. It is empty if the benchmark counts none. */
  public synchronized List<Long> counts() {
    return List.copyOf(counts.values());
  }

  public Histogram latencies() {
    return latencies;
  }

  public long nanos() {
    return closed.get().nanos() - opened.get().nanos();
  }

  public long processorNanos() {
    return closed.get().processorNanos() - opened.get().processorNanos();
  }
}
