/**
 * What every test of the kit is made of.
 *
 * <p>A {@link io.gcas.conformance.harness.TestCase} tests one rule, and ends with an {@link
 * io.gcas.conformance.harness.Outcome}. A {@link io.gcas.conformance.harness.Worker} is the way to
 * use another thread, and a {@link io.gcas.conformance.harness.Deadline} is the way to measure
 * time.
 */
package io.gcas.conformance.harness;
