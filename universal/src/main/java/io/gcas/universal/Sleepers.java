package io.gcas.universal;

import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/** The threads that sleep behind a claim, oldest first. It decides whom to wake, and no more. */
final class Sleepers {
  static final class Place {
    private volatile Thread thread;
    private volatile Place next;

    boolean isEmpty() {
      return thread == null;
    }

    void leave() {
      thread = null;
    }
  }

  private final int mostSkips;
  private volatile Place head = new Place();
  private final AtomicReference<Place> last = new AtomicReference<>(head);

  Sleepers(int mostSkips) {
    this.mostSkips = mostSkips;
  }

  /** Adds the current thread, which must then look at the claim again before it parks. */
  Place join() {
    Place mine = new Place();
    mine.thread = Thread.currentThread();
    last.getAndSet(mine).next = mine;
    return mine;
  }

  /** Returns the oldest sleeper's place, or null if there is none within reach. */
  Place first() {
    Place first = head;
    for (int skips = 0; skips < mostSkips && first.isEmpty() && first.next != null; skips++) {
      head = first = first.next;
    }
    return first.isEmpty() ? null : first;
  }

  void wakeFirst() {
    Place first = first();
    LockSupport.unpark(first != null ? first.thread : null);
  }
}
