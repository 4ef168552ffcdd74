/**
 * Every kind of cell seen as a {@link io.gcas.api.PairGcas}, and the sequential model of them all,
 * so that a test is written once and runs on each kind.
 */
package io.gcas.conformance.cell;
