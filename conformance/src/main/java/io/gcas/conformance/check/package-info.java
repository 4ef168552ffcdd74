/** Checks a provider in forked JVMs; {@link io.gcas.conformance.check.Checker} is the way in. */
package io.gcas.conformance.check;
