/**
 * Child JVMs. A provider may hang, crash or exit, so its code never runs in the JVM that reports on
 * it: {@link io.gcas.conformance.fork.Discovery} lists providers from a fork, and code started by
 * {@link io.gcas.conformance.fork.Fork} gets its provider from {@link
 * io.gcas.conformance.fork.ProviderUnderTest}.
 */
package io.gcas.conformance.fork;
