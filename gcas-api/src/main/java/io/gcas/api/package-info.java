/**
 * Generalized compare-and-swap (GCAS): compare-and-swap with any comparator in place of equality,
 * as defined by Hadzilacos, Thiessen and Toueg in <i>Generalized Compare and Swap</i>.
 *
 * <p>Get a {@link io.gcas.api.GcasProvider} from {@link io.gcas.api.GcasProviders} and ask it for
 * cells. These rules hold for every cell of every provider.
 *
 * <ul>
 *   <li><b>Direction.</b> A comparison reads <i>current OP probe</i>, where the <i>probe</i> is the
 *       value that the caller compares the cell with. {@code GREATER} swaps when the cell's current
 *       value is greater than the probe. Longs compare signed.
 *   <li><b>Atomicity.</b> Every operation is linearizable and never fails spuriously.
 *   <li><b>Ordering.</b> A read and a swap whose comparison is false have the memory effects of a
 *       volatile read, {@code set} those of a volatile write, and a successful swap those of both.
 *       What a thread did before it stored a value <i>happens-before</i> what another does after it
 *       has read or compared that value.
 *   <li><b>Progress.</b> A cell's {@code progress()} holds for all its operations. On a {@link
 *       io.gcas.api.Gcas}, a call from a static initializer may be only lock-free, and may starve
 *       others.
 *   <li><b>Exhaustion.</b> A call that runs out of stack or memory takes effect at most once,
 *       possibly later. It harms no other call, except that it may leave a blocking cell locked.
 *   <li><b>Null.</b> Values, probes and payloads may be null. Any other null argument throws {@link
 *       java.lang.NullPointerException} and changes nothing.
 * </ul>
 */
package io.gcas.api;
