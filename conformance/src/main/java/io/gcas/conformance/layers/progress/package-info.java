/** Looks for calls that starve, that block, or that never see a write. */
package io.gcas.conformance.layers.progress;
