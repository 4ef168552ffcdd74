package io.gcas.conformance.bench.study;

import io.gcas.api.GcasProvider;
import io.gcas.universal.Transition;
import io.gcas.universal.Universal;
import java.time.Duration;
import java.util.concurrent.TimeoutException;

/** A blocking queue on {@code applyWhen}. It is also the manual's example. */
public final class BoundedQueue<T> {
  private record Link<T>(T item, Link<T> next) {}

  /** Items are taken from {@code front} and put on {@code back}, which is in reverse order. */
  private record Items<T>(Link<T> front, Link<T> back, int size) {
    Transition<Items<T>, Void> add(T item) {
      return new Transition<>(new Items<>(front, new Link<>(item, back), size + 1), null);
    }

    Transition<Items<T>, T> remove() {
      Link<T> first = front != null ? front : reversed(back);
      Items<T> rest = new Items<>(first.next(), front != null ? back : null, size - 1);
      return new Transition<>(rest, first.item());
    }

    private static <T> Link<T> reversed(Link<T> links) {
      Link<T> result = null;
      for (Link<T> link = links; link != null; link = link.next()) {
        result = new Link<>(link.item(), result);
      }
      return result;
    }
  }

  private final Universal<Items<T>> items;
  private final int capacity;

  public BoundedQueue(int capacity, GcasProvider provider) {
    this.items = Universal.of(new Items<>(null, null, 0), provider);
    this.capacity = capacity;
  }

  public void put(T item, Duration timeout) throws InterruptedException, TimeoutException {
    items.applyWhen(now -> now.size() < capacity, now -> now.add(item), timeout);
  }

  public T take(Duration timeout) throws InterruptedException, TimeoutException {
    return items.applyWhen(now -> now.size() > 0, Items::remove, timeout);
  }
}
