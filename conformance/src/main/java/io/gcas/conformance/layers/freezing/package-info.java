/**
 * Looks for a lock where no step can be seen, as in native code. A signal stops a thread at
 * whatever instruction it has come to, and a second thread must still finish its calls.
 */
package io.gcas.conformance.layers.freezing;
