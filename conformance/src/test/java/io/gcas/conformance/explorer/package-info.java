/**
 * A deterministic schedule explorer for the shipped classes.
 *
 * <p>{@link io.gcas.conformance.explorer.Build} loads the library's own class files and puts a hook
 * before every shared-memory access, so production code carries no hook and pays nothing. An {@link
 * io.gcas.conformance.explorer.Execution} then lets one thread take one step at a time, in the
 * order that a {@link io.gcas.conformance.explorer.Schedule} dictates, and checks linearizability,
 * exactly-once effect and the step bound.
 *
 * <p>Interleaving whole steps is sequential consistency, which is what volatile accesses give.
 * Whether the hardware delivers it is jcstress's question, not this package's.
 */
package io.gcas.conformance.explorer;
