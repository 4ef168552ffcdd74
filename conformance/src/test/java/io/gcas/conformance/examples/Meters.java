package io.gcas.conformance.examples;

import io.gcas.universal.Universal;
import java.util.concurrent.ConcurrentMap;

/** A total for each key, which may be evicted at any time without losing an addition. */
final class Meters {
  /** A meter whose state is null is retired, and stays so. */
  private final ConcurrentMap<String, Universal<Long>> meters;

  Meters(ConcurrentMap<String, Universal<Long>> meters) {
    this.meters = meters;
  }

  void add(String key, long amount) {
    while (true) {
      Universal<Long> meter = meters.computeIfAbsent(key, absent -> Universal.of(0L));
      if (meter.updateAndGet(sum -> sum == null ? null : sum + amount) != null) {
        return;
      }
      meters.remove(key, meter);
    }
  }

  /** Removes a key, and returns its final total. */
  long evict(String key) {
    Universal<Long> meter = meters.get(key);
    if (meter == null) {
      return 0;
    }
    Long total = meter.getAndSet(null);
    meters.remove(key, meter);
    return total == null ? 0 : total;
  }
}
