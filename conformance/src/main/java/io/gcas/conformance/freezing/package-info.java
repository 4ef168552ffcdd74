/**
 * Looks for a lock where nothing can be seen, as in native code. A signal freezes a thread at
 * whatever instruction it has come to, and another must still finish its calls.
 */
package io.gcas.conformance.freezing;
