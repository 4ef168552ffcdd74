/**
 * The JMH benchmarks: one class for each workload, one method for each contender.
 *
 * <p>Every contender is called directly, runs in a JVM of its own with the same fixed heap, and
 * does the same work. Methods that use a provider take its name from the parameter {@code
 * provider}, and fail if there is none of that name.
 *
 * <p>{@code gcas bench} chooses thread counts and durations and reports the results. To run or
 * profile a single benchmark, start JMH on the packaged kit:
 *
 * <pre>{@code
 * java -cp 'conformance/target/gcas-kit/lib/*' org.openjdk.jmh.Main \
 *     'IncrementBenchmark.(universal|reentrantLock)$' -t 2 -p provider=varhandle,offheap -prof gc
 * }</pre>
 *
 * <p>{@code -l} lists the benchmarks, and {@code -bm sample} turns throughput into latency.
 */
package io.gcas.conformance.bench.jmh;
