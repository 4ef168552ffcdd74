/** Records concurrent histories and decides whether they are linearizable. */
package io.gcas.conformance.history;
