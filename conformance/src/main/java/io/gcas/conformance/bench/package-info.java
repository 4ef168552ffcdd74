/**
 * Compares providers with each other and with the JDK. Two JVMs run the same code at different
 * speeds, and by more than two iterations in one JVM differ. So each contender gets several short
 * JVMs, the contenders take turns, and each JVM gives one value. Every interval, ratio and order
 * comes from those values, as in Kalibera and Jones, <i>Rigorous Benchmarking in Reasonable
 * Time</i>.
 *
 * <p>The benchmarks themselves, and how to run one of them alone, are in {@link
 * io.gcas.conformance.bench.jmh}.
 */
package io.gcas.conformance.bench;
