/**
 * The second layer: adversaries. None of them judges by elapsed time, so a slow or loaded machine
 * cannot make a correct provider fail.
 */
package io.gcas.conformance.progress;
