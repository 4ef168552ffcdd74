/** The {@code gcas} command; {@code docs/conformance.md} is its manual. */
package io.gcas.conformance.cli;
