package io.gcas.conformance.bench.jmh;

import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Control;
import org.openjdk.jmh.infra.ThreadParams;

/**
 * One thread's calls in an iteration. A benchmark puts each call between {@link #begin} and {@link
 * #end}, which count it and may time it.
 *
 * <p>JMH's own count is wrong where threads outnumber the processors, because it adds up rates that
 * the threads had at different times. So the threads count the calls that end in one common {@link
 * Window}. Outside it they make no calls. That lets many threads start quickly, and lets a starving
 * call end.
 */
@State(Scope.Thread)
public class Calls {
  /** The threads whose calls the result is about. */
  public enum Observed {
    ALL,
    FIRST,
    OTHERS
  }

  @Param("ALL")
  public Observed observed;

  /** Whether to time every call. That puts two readings of the clock between the calls. */
  @Param("false")
  public boolean timed;

  private Control control;
  private Window window;
  private int thread;
  private boolean isInWindow;
  private long count;
  private long began;
  private Histogram latencies;

  @Setup(Level.Iteration)
  public void arrive(Control control, ThreadParams threads) {
    this.control = control;
    window = Window.current();
    thread = threads.getThreadIndex();
    isInWindow = false;
    count = 0;
    latencies = timed && isObserved() ? Window.newHistogram() : null;
  }

  @TearDown(Level.Iteration)
  public void leave() {
    window.close();
    if (isObserved()) {
      window.add(thread, count, latencies);
    }
  }

  /** Returns this thread's number, from 0. */
  public final int thread() {
    return thread;
  }

  /** Returns whether the window has closed. Any thread may ask. */
  public final boolean isOver() {
    return control.stopMeasurement;
  }

  /** Returns whether the thread is to make a call now. */
  public final boolean begin() {
    if ((!isInWindow || isOver()) && !enterWindow()) {
      return false;
    }
    if (latencies != null) {
      began = System.nanoTime();
    }
    return true;
  }

  /** Times the call that has begun from when it was due, so that a queue before it counts too. */
  public final void wasDueAt(long nanoTime) {
    began = nanoTime;
  }

  /** Ends a call. If the window has closed meanwhile, the call is timed but not counted. */
  public void end() {
    if (latencies != null) {
      latencies.recordValue(Math.max(0, System.nanoTime() - began)); // A clock may go back.
    }
    if (!isOver()) {
      count++;
    }
  }

  private boolean enterWindow() {
    isInWindow = control.startMeasurement && !isOver();
    if (isInWindow) {
      window.open();
    } else {
      if (isOver()) {
        window.close();
      }
      // Threads beyond four per processor sleep longer, so that late starters get a processor.
      LockSupport.parkNanos(
          thread < 4 * Runtime.getRuntime().availableProcessors() ? 1 : 5_000_000);
    }
    return isInWindow;
  }

  private boolean isObserved() {
    return observed == Observed.ALL || (observed == Observed.FIRST) == (thread == 0);
  }
}
