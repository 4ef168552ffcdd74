/** Looks for faults that show only with very many objects, threads or calls. */
package io.gcas.conformance.layers.scale;
