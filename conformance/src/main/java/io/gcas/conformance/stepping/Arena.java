package io.gcas.conformance.stepping;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.gcas.conformance.fork.Messages;
import io.gcas.conformance.fork.Patience;
import io.gcas.conformance.fork.ProviderUnderTest;
import io.gcas.conformance.stepping.Duel.Moves;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The JVM that is debugged. It takes an {@link Order} on each line of its input, and answers each.
 * Its threads talk through monitors, since the victim would be stopped inside the JDK's locks.
 */
final class Arena {
  enum Order {
    /** Followed by the index of a duel: let the victim begin. */
    START,
    /** Let the rival take a turn, or go on with one in which it was stuck. */
    RIVAL
  }

  enum Answer {
    DONE,
    /** Followed by where the rival is. */
    STUCK,
    /** Followed by what a call threw. */
    THREW
  }

  static final String VICTIM = "victim";

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final int LOOK_MILLIS = 20;

  /** A thread that runs one job at a time. */
  private static final class Worker extends Thread {
    private Runnable job;

    Worker(String name) {
      super(name);
      setDaemon(true);
      start();
    }

    synchronized void give(Runnable next) {
      job = job != null ? job : next;
      notifyAll();
    }

    synchronized boolean isIdleWithin(long millis) throws InterruptedException {
      for (boolean waited = false; job != null && !waited; waited = true) {
        wait(millis);
      }
      return job == null;
    }

    private synchronized Runnable next() throws InterruptedException {
      while (job == null) {
        wait();
      }
      return job;
    }

    private synchronized void finish() {
      job = null;
      notifyAll();
    }

    @Override
    public void run() {
      while (true) {
        try {
          next().run();
        } catch (Throwable e) {
          thrown = e.toString();
        }
        finish();
        returned();
      }
    }
  }

  private static volatile String thrown;

  private Arena() {}

  /** The debugger stops here when the JVM is warm. */
  static void ready() {}

  /** The debugger stops the victim here when its call has returned. */
  static void returned() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Worker victim = new Worker(VICTIM);
    Worker rival = new Worker("rival");
    for (Duel duel : Duel.ALL) { // So that few classes are loaded while the victim is stopped.
      Moves moves = duel.moves().apply(ProviderUnderTest.get());
      moves.rival().accept(1);
      moves.victim().run();
    }
    ready();
    BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, US_ASCII));
    Moves moves = null;
    long turns = 0;
    for (String line; (line = orders.readLine()) != null; ) {
      String[] words = line.split(" ", -1);
      if (Order.valueOf(words[0]) == Order.START) {
        moves = Duel.ALL.get(Integer.parseInt(words[1])).moves().apply(ProviderUnderTest.get());
        victim.give(moves.victim());
        Messages.send(Answer.DONE);
      } else {
        Moves current = moves;
        long turn = ++turns;
        rival.give(() -> current.rival().accept(turn));
        Messages.send(watch(rival).toArray());
      }
    }
    Runtime.getRuntime().halt(0);
  }

  /**
   * The rival is stuck once it has waited without a time limit, spun, or slept for long. None of
   * the three counts time in which it was merely not running, so a busy machine raises no alarm.
   */
  private static List<Object> watch(Worker rival) throws InterruptedException {
    long spinDeadline = Long.MAX_VALUE;
    long waits = 0;
    long sleeps = 0;
    while (!rival.isIdleWithin(LOOK_MILLIS)) {
      ThreadInfo info = THREADS.getThreadInfo(rival.getId(), 6);
      long spun = THREADS.getThreadCpuTime(rival.getId());
      spinDeadline =
          Math.min(spinDeadline, spun + Patience.stretch(Duration.ofSeconds(2)).toNanos());
      Thread.State state = info.getThreadState();
      waits = state == Thread.State.BLOCKED || state == Thread.State.WAITING ? waits + 1 : 0;
      sleeps += state == Thread.State.TIMED_WAITING ? 1 : 0;
      if (waits > 50L * Patience.factor()
          || sleeps > 150L * Patience.factor()
          || spun > spinDeadline) {
        String where =
            Arrays.stream(info.getStackTrace())
                .map(frame -> "\n  at " + frame)
                .collect(Collectors.joining());
        return List.of(Answer.STUCK, where);
      }
    }
    return thrown == null ? List.of(Answer.DONE) : List.of(Answer.THREW, thrown);
  }
}
