package io.gcas.universal;

import java.util.concurrent.atomic.AtomicReference;

/** The threads that sleep behind a claim, oldest first. It decides whom to wake, and no more. */
final class Sleepers {
  static final class Place {
    volatile Thread thread; // It is null once the sleeper has left.
    private volatile Place next;
  }

  private final Place head = new Place();
  private final AtomicReference<Place> last = new AtomicReference<>(head);

  /** Returns the thread's place, which is a new one unless it still holds {@code old}. */
  Place join(Place old) {
    if (old != null && old.thread != null) {
      return old;
    }
    Place mine = new Place();
    mine.thread = Thread.currentThread();
    last.getAndSet(mine).next = mine;
    return mine;
  }

  static void leave(Place place) {
    if (place != null) {
      place.thread = null;
    }
  }

  /** Looks at that many places, unlinks the empty ones, and returns the first sleeper's or null. */
  Place first(int looks) {
    Place first = null;
    for (Place before = head, at; looks-- > 0 && (at = before.next) != null; ) {
      if (at.thread == null && at.next != null) {
        before.next = at.next;
      } else {
        first = first == null && at.thread != null ? at : first;
        before = at;
      }
    }
    return first;
  }
}
