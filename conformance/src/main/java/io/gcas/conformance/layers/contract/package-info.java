/** Compares calls that need no race with the sequential model, on boundary values. */
package io.gcas.conformance.layers.contract;
