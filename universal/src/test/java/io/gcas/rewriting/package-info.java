/**
 * Runs the shipped class files on a made-up machine, for the schedule explorer and the model of
 * many cores.
 *
 * <p>A {@link io.gcas.rewriting.Build} loads a private copy of the library in which every access to
 * memory, and every use of the clock or of a thread, first calls the current {@link
 * io.gcas.rewriting.Machine}. So production code carries no hook and pays nothing.
 */
package io.gcas.rewriting;
