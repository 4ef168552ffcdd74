package io.gcas.conformance.examples;

import io.gcas.universal.Transition;
import io.gcas.universal.Universal;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** Permits that are granted in the order in which they were asked for. */
final class FairPermits {
  private record Pool(int free, List<Object> line) {
    Pool with(Object ticket) {
      return new Pool(free, Stream.concat(line.stream(), Stream.of(ticket)).toList());
    }

    Pool without(Object ticket) {
      return new Pool(free, line.stream().filter(other -> other != ticket).toList());
    }

    Pool plus(int permits) {
      return new Pool(free + permits, line);
    }
  }

  private final Universal<Pool> pool;
  private final int total;

  FairPermits(int total) {
    this.pool = Universal.of(new Pool(total, List.of()));
    this.total = total;
  }

  void acquire(int permits, Duration timeout) throws InterruptedException, TimeoutException {
    if (permits < 1 || permits > total) {
      throw new IllegalArgumentException("Ask for 1 to " + total + " permits, not " + permits);
    }
    Object ticket = new Object();
    pool.updateAndGet(now -> now.with(ticket));
    try {
      pool.applyWhen(
          now -> now.line().indexOf(ticket) == 0 && now.free() >= permits,
          now -> new Transition<>(now.without(ticket).plus(-permits), null),
          timeout);
    } catch (InterruptedException | TimeoutException gaveUp) {
      pool.updateAndGet(now -> now.without(ticket)); // Or it would block all behind it.
      throw gaveUp;
    }
  }

  void release(int permits) {
    pool.updateAndGet(now -> now.plus(permits));
  }

  /** Waits until that many requests are in line. */
  void awaitLineOf(int requests) throws InterruptedException {
    pool.await(now -> now.line().size() == requests);
  }
}
