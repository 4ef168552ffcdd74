/**
 * A deterministic schedule explorer for the shipped classes.
 *
 * <p>An {@link io.gcas.explorer.Execution} lets one thread take one step at a time, in the order
 * that a {@link io.gcas.explorer.Schedule} dictates. It can stop a thread for good, or make it run
 * out of stack. The {@link io.gcas.explorer.Explorer} then checks linearizability, exactly-once
 * effect, the bounds, and that nothing was left behind.
 *
 * <p>Interleaving whole steps is sequential consistency, which is what volatile accesses give.
 * Whether the hardware delivers it is jcstress's question, not this package's.
 */
package io.gcas.explorer;
