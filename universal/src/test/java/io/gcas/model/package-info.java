/**
 * A deterministic model of a machine with many cores, which runs the shipped classes. Its figures
 * are simulated: they show how a policy scales, and are no measurement of any processor.
 */
package io.gcas.model;
