/** Lets threads race freely, and requires that some order of their calls explains every answer. */
package io.gcas.conformance.layers.racing;
