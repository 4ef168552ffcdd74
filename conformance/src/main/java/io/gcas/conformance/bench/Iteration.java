package io.gcas.conformance.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What one JMH iteration measured.
 *
 * @param latencies how often each time was sampled; empty if throughput was measured
 */
public record Iteration(
    double throughput, double bytes, double leastShare, NavigableMap<Double, Long> latencies) {
  /** Returns the fields of a message. */
  List<Object> encode() {
    List<Object> fields = new ArrayList<>(List.of(throughput, bytes, leastShare));
    latencies.forEach((time, count) -> fields.addAll(List.of(time, count)));
    return fields;
  }

  static Iteration decode(List<String> fields) {
    NavigableMap<Double, Long> latencies = new TreeMap<>();
    for (int i = 3; i < fields.size(); i += 2) {
      latencies.put(Double.valueOf(fields.get(i)), Long.valueOf(fields.get(i + 1)));
    }
    return new Iteration(
        Double.parseDouble(fields.get(0)),
        Double.parseDouble(fields.get(1)),
        Double.parseDouble(fields.get(2)),
        latencies);
  }
}
