/**
 * The JMH benchmarks that compare providers, and the parts that all benchmarks share. A class is a
 * workload, and each of its methods is a contender.
 *
 * <p>Every contender is called directly and does the same work. A method that uses a provider takes
 * its name from the parameter {@code provider}, and fails if there is none of that name.
 *
 * <p>{@code gcas bench} chooses the parameters, thread counts and durations. To run or profile a
 * single benchmark, start JMH on the packaged kit, where {@code -lp} lists the benchmarks and their
 * parameters:
 *
 * <pre>{@code
 * java -cp 'conformance/target/gcas-kit/lib/*' org.openjdk.jmh.Main \
 *     'IncrementBenchmark.(universal|reentrantLock)$' -t 2 -p inside=0,200 -prof gc
 * }</pre>
 */
package io.gcas.conformance.bench.jmh;
