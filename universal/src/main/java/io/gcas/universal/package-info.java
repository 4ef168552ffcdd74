/**
 * Turns a sequential object into a linearizable one on which no thread can starve or block another.
 * Use {@link io.gcas.universal.Universal} for an immutable state and {@link
 * io.gcas.universal.CopyOnWrite} for a mutable one.
 */
package io.gcas.universal;
