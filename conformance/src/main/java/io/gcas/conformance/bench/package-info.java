/**
 * Compares providers with each other and with the JDK: chooses what to measure, has JMH measure it
 * in other JVMs that take turns, and turns the iterations into estimates, ratios and an order.
 *
 * <p>The benchmarks themselves, and how to run one of them alone, are in {@link
 * io.gcas.conformance.bench.jmh}.
 */
package io.gcas.conformance.bench;
