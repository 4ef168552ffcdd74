/** The first layer: what one thread can see. */
package io.gcas.conformance.contract;
